#pragma once

#include <QLabel>
#include <QScrollArea>

#include "widgets/plan/course.h"

namespace cenote::widgets {

class StepEditor;
class StepList;

/// The steps of a plan in a table, a form for the selected one, and what the whole comes to.
class PlanPanel : public QWidget {
    Q_OBJECT

public:
    struct Actions {
        QList<QAction*> files;
        QList<QAction*> newSteps;
        QList<QAction*> pointing;
        QList<QAction*> arranging;
        QAction* rehearse;
        QAction* fly;
    };

    explicit PlanPanel(const Actions& actions);

    /// For the title bar, which takes ownership.
    [[nodiscard]] QWidget* tools() const { return tools_; }

    void present(const Course& course, Units units);
    void setName(const QString& name, bool unsaved);

    /// How the rehearsal ended; empty for none.
    void setOutcome(const QString& text, bool good);

    /// Takes a value that is half typed as if Enter had been pressed.
    void finishTyping();

signals:
    void stepChosen(std::size_t step);
    void stepEdited(std::size_t index, const dive::Step& step);
    void refused(const QString& reason);

private:
    QWidget* makeToolRow(const Actions& actions);
    void focusForm();
    void presentTotals(const Course& course, Units units);

    QWidget* tools_;
    QLabel* name_;
    StepList* list_;
    QLabel* empty_;
    StepEditor* editor_;
    QScrollArea* form_;
    QLabel* totals_;
    QLabel* outcome_;
};

} // namespace cenote::widgets
