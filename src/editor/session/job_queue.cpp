#include "editor/session/job_queue.hpp"

#include <algorithm>
#include <mutex>

namespace trihedra {

JobQueue::JobQueue()
    : thread_([this] {
          while (const Job job = next()) {
              job();
          }
      }) {}

JobQueue::~JobQueue() {
    stop();
}

void JobQueue::post(Job job) {
    const std::scoped_lock lock(mutex_);
    jobs_.push_back(std::move(job));
    wake_.notify_one();
}

void JobQueue::post_after(const std::string& key, std::chrono::milliseconds delay, Job job) {
    const std::scoped_lock lock(mutex_);
    timed_[key] = {Clock::now() + delay, std::move(job)};
    wake_.notify_one();
}

void JobQueue::cancel(const std::string& key) {
    const std::scoped_lock lock(mutex_);
    timed_.erase(key);
}

void JobQueue::stop() {
    post([this] { stopping_ = true; });
    if (thread_.joinable()) {
        thread_.join();
    }
}

JobQueue::Job JobQueue::next() {
    std::unique_lock lock(mutex_);
    while (jobs_.empty()) {
        if (stopping_) {
            return nullptr;
        }
        const auto first = std::ranges::min_element(timed_, {}, [](const auto& entry) { return entry.second.first; });
        if (first == timed_.end()) {
            wake_.wait(lock);
        } else if (const Clock::time_point due = first->second.first; Clock::now() < due) {
            wake_.wait_until(lock, due);
        } else {
            return std::move(timed_.extract(first).mapped().second);
        }
    }
    Job job = std::move(jobs_.front());
    jobs_.pop_front();
    return job;
}

} // namespace trihedra
