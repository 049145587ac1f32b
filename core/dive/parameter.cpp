#include "core/dive/parameter.h"

#include <fmt/format.h>

#include "core/foundation/error.h"
#include "core/foundation/text.h"

namespace cenote::dive {
namespace {

/// Twelve digits hide the rounding of a trip through radians, and still give a latitude to a tenth of a millimetre.
std::string plainNumber(double value) {
    return fmt::format("{:.12g}", value + 0.0);
}

std::optional<double> valueOf(const Declaration& declaration, std::string_view text) {
    if (declaration.kind == Declaration::Kind::Switch) {
        return parseSwitch(text);
    }
    if (declaration.kind != Declaration::Kind::Choice) {
        return parseNumber(text);
    }
    const auto found = std::ranges::find(declaration.choices, folded(text), folded);
    if (found == declaration.choices.end()) {
        return std::nullopt;
    }
    return static_cast<double>(found - declaration.choices.begin());
}

} // namespace

std::string Declaration::limits() const {
    if (kind == Kind::Switch) {
        return "true or false";
    }
    if (kind == Kind::Choice) {
        return fmt::format("one of {}", fmt::join(choices, ", "));
    }
    const bool hasGap = smallestPositive > 0;
    return fmt::format("{}{}from {} to {}{}{}", hasGap ? "0, or " : "", kind == Kind::Integer ? "a whole number " : "",
                       plainNumber(hasGap ? smallestPositive : minimum), plainNumber(maximum), unit.empty() ? "" : " ",
                       unit);
}

void Declaration::check(double value) const {
    const bool inRange = value >= minimum && value <= maximum && (value <= 0 || value >= smallestPositive);
    if (!inRange || (kind != Kind::Real && value != std::floor(value))) {
        throw Error(fmt::format("{} must be {}, not {}", key, limits(), plainNumber(value)));
    }
}

double Declaration::parse(std::string_view text) const {
    const std::optional<double> value = valueOf(*this, trimmed(text));
    if (!value) {
        const bool hasDecimalComma = kind == Kind::Real && text.find(',') != std::string_view::npos;
        throw Error(fmt::format("{} must be {}, not {}{}", key, limits(), excerpt(text),
                                hasDecimalComma ? " (write decimals with a point)" : ""));
    }
    check(*value);
    return *value;
}

std::string Declaration::format(double value) const {
    if (kind == Kind::Switch) {
        return value != 0 ? "true" : "false";
    }
    return kind == Kind::Choice ? std::string(choices.at(static_cast<std::size_t>(value))) : plainNumber(value);
}

} // namespace cenote::dive
