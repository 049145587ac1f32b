#include "widgets/plan/step_editor.h"

#include <QKeyEvent>
#include <QLineEdit>

#include "widgets/controls/parts.h"

namespace cenote::widgets {

StepEditor::StepEditor() : heading_(headingLabel({})), concern_(wrappedLabel({}, "help")) {
    setLayout(columnOf({heading_, concern_}, 2));
    layout()->setContentsMargins(4, 4, 0, 0);
    layout()->setAlignment(Qt::AlignTop);
}

void StepEditor::present(const Course& course, Units units) {
    if (!course.selected) {
        step_.reset();
        number_.reset();
        return;
    }
    const dive::Step& step = course.plan->steps.at(*course.selected);
    const dive::StepKind& kind = dive::kindOf(step);
    const bool sameKind = step_ && step_->index() == step.index();
    const bool sameForm = sameKind && number_ == course.selected && units_ == units;
    step_ = step;
    number_ = course.selected;
    units_ = units;
    if (!sameKind) {
        makeRows(kind);
    }
    for (std::size_t field = 0; field < rows_.size(); ++field) {
        rows_[field]->setValue(kind.fields[field].get(step).value_or(ParameterRow::kNoValue));
        // This also drops what was half typed for another step.
        if (!sameForm) {
            rows_[field]->setUnits(units);
        }
    }
    heading_->setText(tr("Step %1 · %2").arg(*course.selected + 1).arg(StepWords::title(kind)).toUpper());
    const std::optional<Concern> concern = course.concernAt(*course.selected, units);
    setRole(*concern_, concern && concern->tone == Tone::Danger ? "error" : "help");
    concern_->setText(concern ? concern->text : translatedDeclaration(kind.help));
}

void StepEditor::makeRows(const dive::StepKind& kind) {
    for (ParameterRow* row : std::exchange(rows_, {})) {
        row->disconnect(this);
        row->hide();
        row->deleteLater();
    }
    for (const dive::StepField& field : kind.fields) {
        auto* row = new ParameterRow(field, field.get(kind.blank).value_or(ParameterRow::kNoValue), false);
        connect(row, &ParameterRow::edited, this, [this, &field](double value) {
            if (std::optional<dive::Step> step = step_; step && number_) {
                field.set(*step, std::isnan(value) ? std::nullopt : std::optional(value));
                emit edited(*number_, *step);
            }
        });
        row->findChild<QLineEdit*>()->installEventFilter(this);
        layout()->addWidget(row);
        row->show();
        rows_.push_back(row);
    }
}

bool StepEditor::eventFilter(QObject* watched, QEvent* event) {
    // A field keeps Undo and Redo to itself only while something is being typed in it.
    if (event->type() == QEvent::ShortcutOverride && !static_cast<QLineEdit*>(watched)->isModified()) {
        const auto* key = static_cast<QKeyEvent*>(event);
        return key->matches(QKeySequence::Undo) || key->matches(QKeySequence::Redo);
    }
    return false;
}

} // namespace cenote::widgets
