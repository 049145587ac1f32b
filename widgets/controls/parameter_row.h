#pragma once

#include <QWidget>
#include <limits>

#include "core/dive/parameter.h"
#include "widgets/controls/units.h"

class QCheckBox;
class QComboBox;
class QLabel;
class QLineEdit;
class QToolButton;

namespace cenote::widgets {

/// A label, choice or sentence of help from a declaration, in the user's language.
QString translatedDeclaration(std::string_view text);

/// Edits one declared value. A value out of range is refused with the limits, and the old one stays.
class ParameterRow : public QWidget {
    Q_OBJECT

public:
    /// As the default, it makes the value optional: an empty field stands for it.
    static constexpr double kNoValue = std::numeric_limits<double>::quiet_NaN();

    /// The help is always a tooltip; if `explained`, it is also written out.
    ParameterRow(const dive::Declaration& declaration, double defaultValue, bool explained);

    /// The sentence with which a value out of range is refused.
    static QString limitsOf(const dive::Declaration& declaration, Units units);

    [[nodiscard]] double value() const { return value_; }

    /// Leaves alone what the operator is in the middle of typing.
    void setValue(double value);
    void setUnits(Units units);

signals:
    /// In the declared unit, whatever was shown.
    void edited(double value);

private:
    QWidget* makeEditor();
    void refresh();
    void readTyped();
    void offer(double value);

    dive::Declaration declaration_;
    double default_;
    double value_;
    Units units_;
    QLineEdit* number_ = nullptr; ///< Exactly one of the three editors exists.
    QCheckBox* switch_ = nullptr;
    QComboBox* choice_ = nullptr;
    QLabel* unit_;
    QLabel* error_;
    QToolButton* reset_;
};

} // namespace cenote::widgets
