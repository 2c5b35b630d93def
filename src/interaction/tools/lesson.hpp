#pragma once

#include "editor/presentation/snapshot.hpp"
#include "interaction/tools/tool.hpp"

namespace trihedra {

/// The first lesson: trace three edges of a block, then a hole in it. Its step follows from the work so far, so undoing
/// a stroke goes back in the lesson too.
class Lesson final : public Tool {
public:
    explicit Lesson(Seat& seat);

    bool is_running() const { return running_; }
    void set_running(bool running);

    void update(bool rebuilt) override;
    std::string hint() const override;
    void show(Scene& scene) override;

private:
    bool running_;
    bool was_taught_;
    int step_ = 0;
    bool has_drawn_ = false;
    Bounds block_;
};

} // namespace trihedra
