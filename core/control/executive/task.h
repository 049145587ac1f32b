#pragma once

#include "core/control/behaviours/behaviour.h"

namespace cenote::control {

/// Does steps in order, each by its behaviour. A survey is done a line at a time.
class Task {
public:
    /// Needs at least one step.
    explicit Task(std::vector<dive::Step> steps);

    /// Done only when the last step is. A remark may come with any outcome, and begins with the step that it is about.
    Outcome step(const Situation& situation);

    /// The next step() takes its targets afresh, and keeps what has been done.
    void interrupt() { begun_ = false; }

    /// Starts a step from its beginning.
    void jumpTo(std::size_t index);

    [[nodiscard]] std::size_t index() const { return index_; }
    [[nodiscard]] bool onLastStep() const { return index_ + 1 == steps_.size(); }
    void describe(Status& status) const { behaviour_->describe(status); }

private:
    void startPart(std::size_t part);
    [[nodiscard]] std::optional<WorldVector> nextWaypoint() const;

    std::vector<dive::Step> steps_;
    std::size_t index_ = 0;
    std::vector<dive::Step> parts_; ///< Of the present step.
    std::size_t part_ = 0;
    std::unique_ptr<Behaviour> behaviour_;
    bool begun_ = false;
};

} // namespace cenote::control
