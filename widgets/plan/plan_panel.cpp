#include "widgets/plan/plan_panel.h"

#include <QApplication>
#include <QMenu>

#include "widgets/controls/icons.h"
#include "widgets/controls/parts.h"
#include "widgets/plan/step_editor.h"
#include "widgets/plan/step_list.h"

namespace cenote::widgets {

PlanPanel::PlanPanel(const Actions& actions)
    : tools_(new QWidget),
      name_(plainLabel({}, "muted")),
      list_(new StepList),
      empty_(wrappedLabel(tr("No steps yet. Place waypoints in the view, right-click a wall, or add a step with +."),
                          "muted")),
      editor_(new StepEditor),
      form_(scrolling(editor_)),
      totals_(wrappedLabel()),
      outcome_(wrappedLabel({}, "help")) {
    tools_->setLayout(rowOf({name_}, 2));
    name_->setContentsMargins(0, 0, 6, 0);
    for (QAction* action : actions.files) {
        QToolButton* button = iconButton(action);
        button->setIconSize({16, 16});
        tools_->layout()->addWidget(button);
    }
    empty_->setAlignment(Qt::AlignCenter);
    connect(list_, &StepList::stepChosen, this, &PlanPanel::stepChosen);
    connect(list_, &StepList::activated, this, &PlanPanel::focusForm);
    connect(&list_->table(), &StepTable::edited, this, &PlanPanel::stepEdited);
    connect(&list_->table(), &StepTable::refused, this, &PlanPanel::refused);
    connect(editor_, &StepEditor::edited, this, &PlanPanel::stepEdited);
    outcome_->hide();

    QToolButton* fly = textButton(actions.fly);
    setRole(*fly, "go");
    QBoxLayout* column = columnOf({makeToolRow(actions), list_, empty_, form_, outcome_}, 5);
    column->setStretchFactor(list_, 1);
    column->setStretchFactor(empty_, 1);
    column->setStretchFactor(form_, 100);
    QBoxLayout* last = rowOf({totals_, textButton(actions.rehearse), fly});
    last->setStretch(0, 1);
    column->addLayout(last);
    column->setContentsMargins(8, 0, 8, 8);
    setLayout(column);
    present({}, {});
}

QWidget* PlanPanel::makeToolRow(const Actions& actions) {
    QToolButton* add = iconButton("add", tr("Add a step"));
    add->setIcon(themedIcon("add"));
    add->setIconSize({20, 20});
    add->setMenu(new QMenu(add));
    add->menu()->addActions(actions.newSteps);
    add->menu()->setToolTipsVisible(true);
    add->setPopupMode(QToolButton::InstantPopup);

    QBoxLayout* row = rowOf({add}, 2);
    for (QAction* action : actions.pointing) {
        row->addWidget(iconButton(action));
    }
    row->addStretch();
    for (QAction* action : actions.arranging) {
        row->addWidget(iconButton(action));
    }
    auto* holder = new QWidget;
    holder->setLayout(row);
    return holder;
}

void PlanPanel::focusForm() {
    const QList<ParameterRow*> rows = editor_->findChildren<ParameterRow*>();
    if (const auto first = std::ranges::find_if(rows, &QWidget::isVisible); first != rows.end()) {
        (*first)->setFocus(Qt::TabFocusReason);
    }
}

void PlanPanel::present(const Course& course, Units units) {
    list_->setVisible(!course.plan->steps.empty());
    empty_->setVisible(course.plan->steps.empty());
    editor_->present(course, units);
    form_->setVisible(course.selected.has_value());
    form_->setMaximumHeight(editor_->layout()->totalHeightForWidth(form_->viewport()->width()) + 2);
    presentTotals(course, units);
    // The list scrolls to the selected step, so it must know its height by then.
    layout()->activate();
    list_->present(course, units);
}

void PlanPanel::presentTotals(const Course& course, Units units) {
    double length = 0;
    double seconds = 0;
    int marked = 0;
    for (const control::Leg& leg : course.layout->legs) {
        length += leg.length;
        seconds += leg.seconds;
        marked += static_cast<int>(leg.nearWall || leg.unknownWater || !leg.refusal.empty());
    }
    const QString check = marked > 0 ? tr("%1 of %2 steps marked").arg(marked).arg(course.layout->legs.size())
                                     : tr("All in known, open water");
    totals_->setText(course.layout->legs.empty()
                         ? QString()
                         : tr("%1 in %2\n%3").arg(units.text(length, 0), clockText(std::round(seconds)), check));
}

void PlanPanel::setName(const QString& name, bool unsaved) {
    const QString shown = fontMetrics().elidedText(name, Qt::ElideMiddle, 130);
    name_->setText(unsaved ? tr("%1 · unsaved").arg(shown) : shown);
}

void PlanPanel::setOutcome(const QString& text, bool good) {
    outcome_->setText(text);
    setRole(*outcome_, good ? "help" : "error");
    outcome_->setVisible(!text.isEmpty());
}

void PlanPanel::finishTyping() {
    if (const QWidget* typing = QApplication::focusWidget();
        editor_->isAncestorOf(typing) || list_->isAncestorOf(typing)) {
        list_->setFocus();
    }
}

} // namespace cenote::widgets
