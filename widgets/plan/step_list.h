#pragma once

#include <QTableView>

#include "widgets/plan/step_table.h"

namespace cenote::widgets {

/// Shows a StepTable of its own, with the course's selected step as its selection.
class StepList : public QTableView {
    Q_OBJECT

public:
    StepList();

    [[nodiscard]] StepTable& table() const { return *table_; }

    void present(const Course& course, Units units);

signals:
    /// By the operator, and never by present().
    void stepChosen(std::size_t step);

private:
    void fitRows(const Course& course);

    StepTable* table_;
    std::shared_ptr<const dive::Plan> fitted_;
    bool presenting_ = false;
};

} // namespace cenote::widgets
