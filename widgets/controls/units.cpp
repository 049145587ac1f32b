#include "widgets/controls/units.h"

#include <QLocale>
#include <QStringList>

#include "core/foundation/text.h"

namespace cenote::widgets {
namespace {

constexpr double kMetresPerFoot = 0.3048;

/// Without group separators, "1.500" can never be taken for fifteen hundred.
QLocale numberLocale() {
    QLocale locale;
    locale.setNumberOptions(QLocale::OmitGroupSeparator | QLocale::RejectGroupSeparator);
    return locale;
}

double roundedTo(double value, int decimals) {
    const double power = std::pow(10.0, decimals);
    return std::round(value * power) / power + 0.0;
}

} // namespace

double Units::scale(std::string_view unit) const {
    return feet && (unit == "m" || unit.starts_with("m/s")) ? kMetresPerFoot : 1;
}

QString Units::symbol(std::string_view unit) const {
    const QString stored = QString::fromUtf8(unit).replace("deg", "°").replace('2', "²");
    return scale(unit) == 1 ? stored : "ft" + stored.mid(1);
}

QString Units::text(double stored, int decimals, std::string_view unit) const {
    const QString suffix = symbol(unit);
    return fixedText(stored / scale(unit), decimals) + (suffix.isEmpty() || suffix == "°" ? "" : " ") + suffix;
}

QString Units::roundText(double metres) const {
    return shortText(metres / scale(), 2) + ' ' + symbol();
}

QString Units::errorText(double metres) const {
    const double shown = metres / scale();
    const int decimals = shown < 10 ? 1 + static_cast<int>(shown < 1) : 0;
    const double power = std::pow(10.0, decimals);
    return "±" + text(std::ceil(shown * power) / power * scale(), decimals);
}

QString fixedText(double value, int decimals) {
    return numberLocale().toString(roundedTo(value, decimals), 'f', decimals);
}

QString shortText(double value, int mostDecimals) {
    return numberLocale().toString(roundedTo(value, mostDecimals), 'f', QLocale::FloatingPointShortest);
}

QString bearingText(Angle bearing) {
    return QString("%1°").arg(qRound(bearing.compassDegrees()) % 360, 3, 10, QChar('0'));
}

std::optional<double> readNumber(const QString& text) {
    bool read = false;
    const double value = numberLocale().toDouble(text, &read);
    return read && std::isfinite(value) ? value : parseNumber(text.trimmed().toStdString());
}

QString clockText(double seconds) {
    const auto whole = static_cast<qint64>(std::max(seconds, 0.0));
    const auto twoFigures = [](qint64 count) { return QString("%1").arg(count % 60, 2, 10, QChar('0')); };
    const QString hours = whole >= 3600 ? QString::number(whole / 3600) + ':' : QString();
    return hours + twoFigures(whole / 60) + ':' + twoFigures(whole);
}

std::optional<double> readClock(const QString& text) {
    const QStringList parts = text.split(':');
    double seconds = 0;
    for (const QString& part : parts) {
        const std::optional<double> count = readNumber(part);
        if (!count || *count < 0 || parts.size() > 3) {
            return std::nullopt;
        }
        seconds = 60 * seconds + *count;
    }
    return seconds;
}

} // namespace cenote::widgets
