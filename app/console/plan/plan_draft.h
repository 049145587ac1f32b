#pragma once

#include <QObject>
#include <memory>

#include "core/dive/plan.h"

namespace cenote::console {

/// The plan that is being edited, with its selection and its history.
class PlanDraft : public QObject {
    Q_OBJECT

public:
    /// Starts afresh, with nothing to undo. `name` is what the operator knows it by: none if it is not theirs.
    void reset(dive::Plan plan, const QString& name = {});
    void markSaved(const QString& name);

    [[nodiscard]] const std::shared_ptr<const dive::Plan>& plan() const { return history_[now_].plan; }
    [[nodiscard]] std::optional<std::size_t> selected() const { return history_[now_].selected; }
    [[nodiscard]] const QString& name() const { return name_; }
    [[nodiscard]] bool unsaved() const { return !plan()->steps.empty() && *plan() != *saved_; }

    /// Whether the operator has neither opened it nor worked on it.
    [[nodiscard]] bool untouched() const { return name_.isEmpty() && history_.size() == 1; }

    /// Does nothing if there is no such step.
    void select(std::size_t step);

    // Each of these is one change to undo. All but the first act at the selected step.
    void replaceAll(dive::Plan plan);
    void insert(const std::vector<dive::Step>& steps);
    void remove();
    void moveBy(int places);

    /// Keeps the selection. If `continuing`, it is undone together with the change before, as the moves of a drag are.
    void replace(std::size_t index, const dive::Step& step, bool continuing = false);

    [[nodiscard]] bool canUndo() const { return now_ > 0; }
    [[nodiscard]] bool canRedo() const { return now_ + 1 < history_.size(); }
    void undo();
    void redo();

signals:
    void changed();

private:
    struct State {
        std::shared_ptr<const dive::Plan> plan = std::make_shared<dive::Plan>();
        std::optional<std::size_t> selected;
    };

    void record(dive::Plan plan, std::size_t selected, bool continuing = false);

    std::vector<State> history_{State()};
    std::size_t now_ = 0;
    std::shared_ptr<const dive::Plan> saved_ = plan();
    QString name_;
};

} // namespace cenote::console
