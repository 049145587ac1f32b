#include "app/console/plan/plan_draft.h"

namespace cenote::console {
namespace {

constexpr std::size_t kMostUndone = 200;

} // namespace

void PlanDraft::reset(dive::Plan plan, const QString& name) {
    history_ = {{std::make_shared<dive::Plan>(std::move(plan))}};
    now_ = 0;
    markSaved(name);
}

void PlanDraft::markSaved(const QString& name) {
    saved_ = plan();
    name_ = name;
    emit changed();
}

void PlanDraft::select(std::size_t step) {
    if (step < plan()->steps.size() && step != selected()) {
        history_[now_].selected = step;
        emit changed();
    }
}

void PlanDraft::record(dive::Plan plan, std::size_t selected, bool continuing) {
    State state{std::make_shared<dive::Plan>(std::move(plan))};
    if (!state.plan->steps.empty()) {
        state.selected = std::min(selected, state.plan->steps.size() - 1);
    }
    history_.resize(continuing && canUndo() ? now_ : now_ + 1);
    history_.push_back(std::move(state));
    if (history_.size() > kMostUndone + 1) {
        history_.erase(history_.begin());
    }
    now_ = history_.size() - 1;
    emit changed();
}

void PlanDraft::replaceAll(dive::Plan plan) {
    record(std::move(plan), 0);
}

void PlanDraft::insert(const std::vector<dive::Step>& steps) {
    dive::Plan edited = *plan();
    const std::size_t place = selected() ? *selected() + 1 : edited.steps.size();
    edited.steps.insert(edited.steps.begin() + static_cast<std::ptrdiff_t>(place), steps.begin(), steps.end());
    record(std::move(edited), place + steps.size() - 1);
}

void PlanDraft::remove() {
    if (const std::optional<std::size_t> step = selected()) {
        dive::Plan edited = *plan();
        edited.steps.erase(edited.steps.begin() + static_cast<std::ptrdiff_t>(*step));
        record(std::move(edited), *step);
    }
}

void PlanDraft::moveBy(int places) {
    // Moving the first step up wraps round to a place that no plan has.
    if (const std::optional<std::size_t> step = selected(); step && *step + places < plan()->steps.size()) {
        dive::Plan edited = *plan();
        std::swap(edited.steps[*step], edited.steps[*step + places]);
        record(std::move(edited), *step + places);
    }
}

void PlanDraft::replace(std::size_t index, const dive::Step& step, bool continuing) {
    if (index < plan()->steps.size()) {
        dive::Plan edited = *plan();
        edited.steps[index] = step;
        record(std::move(edited), selected().value_or(index), continuing);
    }
}

void PlanDraft::undo() {
    now_ -= canUndo() ? 1 : 0;
    emit changed();
}

void PlanDraft::redo() {
    now_ += canRedo() ? 1 : 0;
    emit changed();
}

} // namespace cenote::console
