#pragma once

#include <QWidget>

#include "widgets/controls/theme.h"

namespace cenote::widgets {

/// One large number under its caption.
class Readout : public QWidget {
    Q_OBJECT

public:
    struct Value {
        QString figures; ///< Empty if there is no reading.
        QString unit;
        Tone tone = Tone::Plain;
        QString icon; ///< Says what the tone says, without colour.
        bool stale = false;

        bool operator==(const Value&) const = default;
    };

    /// Leaves room for `widest`, so that the layout never moves.
    Readout(const QString& caption, const QString& help, const Value& widest);

    [[nodiscard]] const Value& value() const { return value_; }
    void setValue(const Value& value);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    Value value_;
};

} // namespace cenote::widgets
