#include "modeling/kernel.hpp"

#include "modeling/process/remote_builder.hpp"
#include "modeling/rebuilder.hpp"
#include "part/part_index.hpp"

#include <atomic>
#include <condition_variable>
#include <deque>
#include <thread>

namespace trihedra {

namespace {

/// Enough for undo and redo to go back and forth without asking the builder.
constexpr std::size_t parts_kept = 6;

} // namespace

class Kernel::Worker {
public:
    Worker(const StepTranslator& step, std::function<void()> on_built, const KernelProcess& process)
        : on_built_(std::move(on_built)),
          builder_(process.command.empty()
                       ? std::make_unique<Rebuilder>(
                             step, [this](const Feature& feature) { working_on_ = feature.id.number; })
                       : make_remote_builder(process, [this](FeatureId id) { working_on_ = id.number; })),
          thread_([this] { run(); }) {}

    ~Worker() {
        change([&] { stopping_ = superseded_ = true; });
        thread_.join();
    }

    void submit(std::vector<Feature> features) {
        change([&] {
            superseded_ = superseded_ || guess_in_hand_ != features;
            request_ = std::move(features);
            guess_.reset();
            busy_ = true;
        });
    }

    void anticipate(std::vector<Feature> features) {
        change([&] { guess_ = std::move(features); });
    }

    std::shared_ptr<const BuiltPart> latest(bool wait) const {
        std::unique_lock lock(mutex_);
        changed_.wait(lock, [&] { return !wait || !busy_; });
        return latest_;
    }

    std::shared_ptr<const BuiltPart> wait_for(std::chrono::milliseconds patience) const {
        std::unique_lock lock(mutex_);
        return changed_.wait_for(lock, patience, [&] { return !busy_; }) ? latest_ : nullptr;
    }

    bool busy() const { return busy_; }

    double progress() const { return std::max(working_on_ - 1, 0) / static_cast<double>(std::max(last_id_.load(), 1)); }

    template <typename Value>
    std::future<Value> export_with(std::function<Value(Builder&)> write) {
        const auto job = std::make_shared<std::packaged_task<Value()>>([this, write = std::move(write)] {
            // The last part may have been a kept one, which the builder has not been asked for.
            builder_->build(finished_, Cancelled(false));
            return write(*builder_);
        });
        std::future<Value> exported = job->get_future();
        change([&] {
            exports_.emplace_back([job] { (*job)(); });
            superseded_ = superseded_ || (guess_in_hand_ && !request_);
        });
        return exported;
    }

private:
    using Export = std::function<void()>;

    struct Built {
        std::vector<Feature> features;
        std::shared_ptr<const BuiltPart> part;
    };

    void change(const std::function<void()>& edit) {
        const std::scoped_lock lock(mutex_);
        edit();
        changed_.notify_all();
    }

    void run() {
        while (true) {
            std::unique_lock lock(mutex_);
            changed_.wait(lock, [&] { return stopping_ || request_ || !exports_.empty() || guess_; });
            if (stopping_) {
                return;
            }
            if (request_) {
                const std::vector<Feature> features = *std::exchange(request_, std::nullopt);
                superseded_ = false;
                lock.unlock();
                build(features);
            } else if (!exports_.empty()) {
                Export job = std::move(exports_.front());
                exports_.pop_front();
                lock.unlock();
                job();
            } else {
                guess_in_hand_ = std::exchange(guess_, std::nullopt);
                superseded_ = false;
                lock.unlock();
                if (auto part = part_of(*guess_in_hand_); part && part->valid) {
                    anticipated_ = {*guess_in_hand_, std::move(part)};
                }
                change([&] { guess_in_hand_.reset(); });
            }
        }
    }

    /// Null if it was superseded.
    std::shared_ptr<const BuiltPart> part_of(const std::vector<Feature>& features) {
        working_on_ = 0;
        last_id_ = features.empty() ? 0 : features.back().id.number;
        if (const auto kept = std::ranges::find(recent_, features, &Built::features); kept != recent_.end()) {
            return kept->part;
        }
        if (anticipated_ && anticipated_->features == features) {
            return anticipated_->part;
        }
        std::shared_ptr<const BuiltPart> part = builder_->build(features, superseded_);
        if (part) {
            index_of(*part); // or the first to pick on it would have to wait
        }
        return part;
    }

    void build(const std::vector<Feature>& features) {
        const auto part = part_of(features);
        if (!part) {
            return;
        }
        finished_ = features;
        std::erase_if(recent_, [&](const Built& kept) { return kept.part == part; });
        if (part->valid) {
            recent_.push_front({features, part});
            recent_.resize(std::min(recent_.size(), parts_kept));
        }
        change([&] {
            latest_ = part;
            busy_ = request_.has_value();
        });
        if (on_built_) {
            on_built_();
        }
    }

    std::function<void()> on_built_;
    // The worker thread's alone.
    std::unique_ptr<Builder> builder_;
    std::vector<Feature> finished_;
    std::deque<Built> recent_; ///< newest first
    std::optional<Built> anticipated_;

    mutable std::mutex mutex_;
    mutable std::condition_variable changed_;
    std::optional<std::vector<Feature>> request_;
    std::optional<std::vector<Feature>> guess_, guess_in_hand_; ///< only the worker changes the second
    std::deque<Export> exports_;
    std::shared_ptr<const BuiltPart> latest_ = std::make_shared<BuiltPart>();
    std::atomic<bool> busy_ = false;
    std::atomic<bool> superseded_ = false;
    std::atomic<int> working_on_ = 0;
    std::atomic<int> last_id_ = 0;
    bool stopping_ = false;

    std::thread thread_; ///< last, so that it starts with everything in place
};

Kernel::Kernel(const StepTranslator& step, std::function<void()> on_built, const KernelProcess& process)
    : worker_(std::make_unique<Worker>(step, std::move(on_built), process)) {}

Kernel::~Kernel() = default;

void Kernel::submit(std::vector<Feature> features) {
    worker_->submit(std::move(features));
}

void Kernel::anticipate(std::vector<Feature> features) {
    worker_->anticipate(std::move(features));
}

std::shared_ptr<const BuiltPart> Kernel::latest() const {
    return worker_->latest(false);
}

bool Kernel::busy() const {
    return worker_->busy();
}

std::shared_ptr<const BuiltPart> Kernel::wait() const {
    return worker_->latest(true);
}

std::shared_ptr<const BuiltPart> Kernel::wait_for(std::chrono::milliseconds patience) const {
    return worker_->wait_for(patience);
}

double Kernel::progress() const {
    return worker_->progress();
}

std::future<Result<std::string>> Kernel::to_step(std::string product_name, StepSchema schema) {
    return worker_->export_with<Result<std::string>>(
        [name = std::move(product_name), schema](Builder& builder) { return builder.to_step(name, schema); });
}

std::future<Result<std::vector<SolidMesh>>> Kernel::to_meshes(double deflection) {
    return worker_->export_with<Result<std::vector<SolidMesh>>>(
        [deflection](Builder& builder) { return builder.to_meshes(deflection); });
}

} // namespace trihedra
