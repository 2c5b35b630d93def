#include "review/host/history.hpp"

namespace trihedra::review {
namespace {

constexpr std::chrono::milliseconds abandoning_interval(50);

} // namespace

std::shared_ptr<const BuiltPart> History::part_of(std::vector<Feature> features, std::size_t step) {
    if (!kernel_) {
        kernel_.emplace(step_translator, nullptr, process_);
    }
    features.resize(std::min(step, features.size()));
    kernel_->submit(std::move(features));
    std::shared_ptr<const BuiltPart> part;
    while (!part && !abandoned_) {
        part = kernel_->wait_for(abandoning_interval);
    }
    return part;
}

} // namespace trihedra::review
