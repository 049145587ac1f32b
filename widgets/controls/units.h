#pragma once

#include <QString>
#include <optional>
#include <string_view>

#include "core/geometry/angle.h"

/// Numbers as the operator reads and types them. Stored values are always metric.
namespace cenote::widgets {

struct Units {
    bool feet = false;

    bool operator==(const Units&) const = default;

    /// How many of the stored `unit` make one of what is shown for it.
    [[nodiscard]] double scale(std::string_view unit = "m") const;
    [[nodiscard]] QString symbol(std::string_view unit = "m") const;

    /// With its unit: "12.5 m".
    [[nodiscard]] QString text(double stored, int decimals = 1, std::string_view unit = "m") const;

    /// With its unit, and only the decimals that it needs: "20 m", "0.25 m".
    [[nodiscard]] QString roundText(double metres) const;

    /// A bound on an error, rounded up so that it never claims too much: "±0.4 m".
    [[nodiscard]] QString errorText(double metres) const;
};

QString fixedText(double value, int decimals);

/// Without trailing zeros.
QString shortText(double value, int mostDecimals = 3);

/// Three figures: "007°".
QString bearingText(Angle bearing);

/// Reads the user's locale, or a decimal point.
std::optional<double> readNumber(const QString& text);

/// "12:31", or "1:02:03".
QString clockText(double seconds);

/// Reads what clockText() writes, or plain seconds.
std::optional<double> readClock(const QString& text);

} // namespace cenote::widgets
