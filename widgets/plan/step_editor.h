#pragma once

#include <QWidget>

#include "widgets/controls/parameter_row.h"
#include "widgets/plan/course.h"

namespace cenote::widgets {

/// A form for the selected step, made from dive::stepKinds().
class StepEditor : public QWidget {
    Q_OBJECT

public:
    StepEditor();

    void present(const Course& course, Units units);

signals:
    void edited(std::size_t index, const dive::Step& step);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void makeRows(const dive::StepKind& kind);

    QLabel* heading_;
    QLabel* concern_;
    std::vector<ParameterRow*> rows_;
    std::optional<dive::Step> step_;
    std::optional<std::size_t> number_;
    Units units_;
};

} // namespace cenote::widgets
