#include "core/control/executive/task.h"

#include <utility>

#include <fmt/format.h>

#include "core/control/executive/parts.h"
#include "core/foundation/overloaded.h"

namespace cenote::control {

Task::Task(std::vector<dive::Step> steps) : steps_(std::move(steps)) {
    jumpTo(0);
}

Outcome Task::step(const Situation& situation) {
    if (!std::exchange(begun_, true)) {
        behaviour_->begin(situation);
    }
    Outcome outcome = behaviour_->step(situation);
    if (!outcome.remark.empty()) {
        const std::string_view name = dive::kindOf(steps_[index_]).name;
        outcome.remark = steps_.size() > 1 ? fmt::format("step {} ({}): {}", index_ + 1, name, outcome.remark)
                                           : fmt::format("{}: {}", name, outcome.remark);
    }
    const bool lastPart = part_ + 1 == parts_.size();
    if (outcome.kind == Outcome::Kind::Done && !(lastPart && onLastStep())) {
        lastPart ? jumpTo(index_ + 1) : startPart(part_ + 1);
        outcome.kind = Outcome::Kind::Going;
        outcome.wish.velocity = situation.demanded;
    }
    return outcome;
}

void Task::jumpTo(std::size_t index) {
    index_ = index;
    parts_ = partsOf(steps_[index]);
    startPart(0);
}

void Task::startPart(std::size_t part) {
    part_ = part;
    begun_ = false;
    behaviour_ = std::visit(
        Overloaded{[&](const dive::Waypoint& waypoint) { return goTo(waypoint, nextWaypoint()); },
                   [](const dive::ApproachWall& approach) { return approachWall(approach); },
                   [](const dive::FollowWall& follow) { return followWall(follow); },
                   [](const dive::Hold& hold) { return keepStation(hold.seconds); },
                   [](const dive::Surface&) { return flyUpward(); }, [](const dive::Return&) { return goHome(); },
                   [](const auto& /*survey, never a part*/) { return keepStation(0); }},
        parts_[part]);
}

std::optional<WorldVector> Task::nextWaypoint() const {
    const auto* next = parts_.size() > 1 || onLastStep() ? nullptr : std::get_if<dive::Waypoint>(&steps_[index_ + 1]);
    return next != nullptr ? std::optional(next->place()) : std::nullopt;
}

} // namespace cenote::control
