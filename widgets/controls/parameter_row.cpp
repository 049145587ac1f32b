#include "widgets/controls/parameter_row.h"

#include <QCheckBox>
#include <QComboBox>
#include <QCoreApplication>
#include <QLineEdit>

#include "core/foundation/error.h"
#include "widgets/controls/parts.h"

namespace cenote::widgets {
namespace {

using Kind = dive::Declaration::Kind;

constexpr int kDecimalsShown = 4;

} // namespace

QString translatedDeclaration(std::string_view text) {
    return QCoreApplication::translate("Parameter", std::string(text).c_str());
}

ParameterRow::ParameterRow(const dive::Declaration& declaration, double defaultValue, bool explained)
    : declaration_(declaration),
      default_(defaultValue),
      value_(defaultValue),
      unit_(plainLabel({}, "muted")),
      error_(wrappedLabel({}, "error")),
      reset_(iconButton("reset", tr("Reset %1 to its default").arg(translatedDeclaration(declaration_.label)))) {
    QLabel* label = plainLabel(translatedDeclaration(declaration_.label));
    QWidget* editor = makeEditor();
    describe(*editor, label->text(), translatedDeclaration(declaration_.help));
    label->setToolTip(editor->toolTip());
    unit_->setFixedWidth(explained ? 40 : 26);
    setFocusProxy(editor);
    keepRoomWhenHidden(*reset_);
    connect(reset_, &QToolButton::clicked, this, [this] { offer(default_); });

    QBoxLayout* column = columnOf({}, 1);
    setLayout(column);
    column->addLayout(rowOf({label, nullptr, editor, unit_, reset_}, 5));
    if (explained) {
        column->addWidget(wrappedLabel(translatedDeclaration(declaration_.help), "help"));
    }
    column->addWidget(error_);
    error_->hide();
    refresh();
}

QWidget* ParameterRow::makeEditor() {
    if (declaration_.kind == Kind::Switch) {
        switch_ = new QCheckBox;
        connect(switch_, &QCheckBox::clicked, this, [this](bool on) { offer(on ? 1 : 0); });
        return switch_;
    }
    if (declaration_.kind == Kind::Choice) {
        choice_ = new QComboBox;
        for (const std::string_view name : declaration_.choices) {
            choice_->addItem(translatedDeclaration(name));
        }
        connect(choice_, &QComboBox::activated, this, &ParameterRow::offer);
        return choice_;
    }
    number_ = new QLineEdit;
    number_->setAlignment(Qt::AlignRight);
    number_->setFixedWidth(declaration_.maximum > 2e6 ? 112 : 76);
    number_->setPlaceholderText(std::isnan(default_) ? tr("auto") : QString());
    connect(number_, &QLineEdit::editingFinished, this, &ParameterRow::readTyped);
    return number_;
}

void ParameterRow::setValue(double value) {
    if (std::exchange(value_, value) != value && (number_ == nullptr || !number_->isModified())) {
        refresh();
    }
}

void ParameterRow::setUnits(Units units) {
    units_ = units;
    error_->hide();
    refresh();
}

void ParameterRow::refresh() {
    if (switch_ != nullptr) {
        switch_->setChecked(value_ != 0);
    } else if (choice_ != nullptr) {
        choice_->setCurrentIndex(static_cast<int>(value_));
    } else {
        const double shown = value_ / units_.scale(declaration_.unit);
        number_->setText(std::isnan(shown) ? QString() : shortText(shown, kDecimalsShown));
    }
    unit_->setText(units_.symbol(declaration_.unit));
    reset_->setVisible(std::isnan(default_) ? !std::isnan(value_) : std::abs(value_ - default_) > 1e-12);
}

void ParameterRow::readTyped() {
    // What is shown is rounded, so passing through the field must not store it.
    if (number_->isModified()) {
        const double unreadable = number_->text().trimmed().isEmpty() ? kNoValue : HUGE_VAL;
        offer(readNumber(number_->text()).value_or(unreadable) * units_.scale(declaration_.unit));
    }
}

void ParameterRow::offer(double value) {
    try {
        if (!std::isnan(value) || !std::isnan(default_)) {
            declaration_.check(value);
        }
    } catch (const Error&) {
        error_->setText(limitsOf(declaration_, units_));
        error_->show();
        refresh();
        return;
    }
    error_->hide();
    value_ = value;
    refresh();
    emit edited(value);
}

QString ParameterRow::limitsOf(const dive::Declaration& declaration, Units units) {
    const auto shown = [&](double limit) { return shortText(limit / units.scale(declaration.unit), kDecimalsShown); };
    const QString most = (shown(declaration.maximum) + ' ' + units.symbol(declaration.unit)).trimmed();
    if (declaration.smallestPositive > 0) {
        return tr("Must be 0, or from %1 to %2.").arg(shown(declaration.smallestPositive), most);
    }
    return (declaration.kind == Kind::Integer ? tr("Must be a whole number from %1 to %2.")
                                              : tr("Must be a number from %1 to %2."))
        .arg(shown(declaration.minimum), most);
}

} // namespace cenote::widgets
