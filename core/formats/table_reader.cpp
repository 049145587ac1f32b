#include "core/formats/table_reader.h"

#include <algorithm>

#include <fmt/format.h>

#include "core/formats/iso_time.h"
#include "core/foundation/error.h"
#include "core/foundation/text.h"

namespace cenote::formats {
namespace {

constexpr int kMostTitleLines = 50;

/// Scans hold millions of small whole numbers, which deserve a short cut.
std::optional<std::uint8_t> plainByte(std::string_view cell) {
    if (cell.empty() || cell.size() > 3) {
        return std::nullopt;
    }
    int value = 0;
    for (const char digit : cell) {
        if (digit < '0' || digit > '9') {
            return std::nullopt;
        }
        value = value * 10 + (digit - '0');
    }
    return value <= 255 ? std::optional(static_cast<std::uint8_t>(value)) : std::nullopt;
}

/// Undoes a decimal comma and a typeset minus sign.
std::string withPlainSigns(std::string_view cell) {
    constexpr std::string_view kMinusSign = "\u2212";
    std::string text =
        cell.starts_with(kMinusSign) ? "-" + std::string(cell.substr(kMinusSign.size())) : std::string(cell);
    std::ranges::replace(text, ',', '.');
    return text;
}

/// Such as #DIV/0!, #N/A or ####, in any language.
bool isSpreadsheetError(std::string_view cell) {
    const auto isProse = [](char letter) { return letter == ' ' || (letter >= 'a' && letter <= 'z'); };
    const bool startsNumber =
        cell.size() < 2 || std::string_view("+-.0123456789").find(cell[1]) != std::string_view::npos;
    return !startsNumber && std::ranges::none_of(cell, isProse);
}

} // namespace

TableReader::TableReader(const std::filesystem::path& path, const TableLayout& layout)
    : layout_(&layout), lines_(path) {
    findHeader();
}

void TableReader::findHeader() {
    header_ = matchHeader("", *layout_);
    for (int tried = 0; tried <= kMostTitleLines && !header_.missing.empty();) {
        const auto line = lines_.next();
        if (!line) {
            break;
        }
        if (trimmed(*line).empty()) {
            continue;
        }
        if (Header match = matchHeader(*line, *layout_);
            tried++ == 0 || match.missing.size() < header_.missing.size()) {
            header_ = std::move(match);
            headerLine_ = *line;
            rowLine_ = lines_.lineNumber();
        }
    }
    if (!header_.missing.empty() && !headerLine_.empty()) {
        fail(fmt::format("the header has no column named {}; it reads {}", fmt::join(header_.missing, " or "),
                         excerpt(headerLine_)));
    }
    if (!header_.fault.empty()) {
        fail(header_.fault);
    }
}

bool TableReader::nextRow() {
    while (const auto line = lines_.next()) {
        if (*line == headerLine_ || isRemark(*line)) {
            continue;
        }
        splitRow(*line);
        if (cells_.size() > header_.width && !seriesRunsOn()) {
            fail(fmt::format("the row has {} cells, but the header has {}{}", cells_.size(), header_.width,
                             header_.separator == ',' ? " (decimal commas need semicolons between the cells)" : ""));
        }
        if (!cells_.empty()) {
            return true;
        }
    }
    return false;
}

bool TableReader::isRemark(std::string_view line) const {
    if (!line.starts_with('#')) {
        return false;
    }
    const std::size_t separator = line.find(header_.separator);
    // A row may start with '#' too: in a column that is not one of ours, or where a formula failed.
    const bool firstColumnIsOurs = std::ranges::count(header_.columns, std::optional<std::size_t>(0)) > 0;
    return separator == std::string_view::npos || (firstColumnIsOurs && !isSpreadsheetError(line.substr(0, separator)));
}

void TableReader::splitRow(std::string_view line) {
    rowLine_ = lines_.lineNumber();
    if (!splitCells(line, header_.separator, cells_)) {
        joinedLines_ = line;
        for (bool closed = false; !closed;) {
            const auto more = lines_.next();
            if (!more || joinedLines_.size() > LineReader::kLongestLine) {
                fail("a quote is never closed");
            }
            joinedLines_.append("\n").append(*more);
            closed = more->find('"') != std::string_view::npos && splitCells(joinedLines_, header_.separator, cells_);
        }
    }
    while (!cells_.empty() && trimmed(cells_.back()).empty()) {
        cells_.pop_back();
    }
}

bool TableReader::seriesRunsOn() const {
    return !header_.series.empty() && header_.series.back() + 1 == header_.width;
}

std::string_view TableReader::cellOf(std::size_t column) const {
    const std::size_t place = header_.columns.at(column).value_or(cells_.size());
    return place < cells_.size() ? trimmed(cells_[place]) : std::string_view();
}

double TableReader::parse(std::string_view cell, std::string_view name, const Quantity& quantity) {
    if (cell.empty()) {
        fail(fmt::format("{} is missing", name));
    }
    std::optional<double> value = parseNumber(cell);
    if (!value) {
        value = parseNumber(withPlainSigns(cell));
    }
    if (!value && quantity.mayBeDate && cell.find(':') != std::string_view::npos) {
        value = parseIsoTime(withPlainSigns(cell));
        if (!value) {
            fail(fmt::format("time must be seconds, or a date and time such as 2024-05-01T12:00:00Z, not {}",
                             excerpt(cell)));
        }
    }
    if (!value) {
        const bool grouped = std::ranges::count_if(cell, [](char sign) { return sign == ',' || sign == '.'; }) > 1;
        fail(fmt::format("{} must be a finite number{}, not {}", name, grouped ? " with no thousands separator" : "",
                         excerpt(cell)));
    }
    // Where both marks are used, one of them may group thousands, and 1,234 could mean either.
    if (const std::size_t mark = cell.find_first_of(".,"); mark != std::string_view::npos) {
        if (decimalMark_ != 0 && decimalMark_ != cell[mark]) {
            fail(
                fmt::format("{} is {}, but earlier numbers mark decimals with '{}'; use one mark, and no thousands "
                            "separator",
                            name, excerpt(cell), decimalMark_));
        }
        decimalMark_ = cell[mark];
    }
    if (*value < quantity.minimum || *value > quantity.maximum) {
        fail(fmt::format("{} must be from {} to {}{}{}, not {}", name, quantity.minimum, quantity.maximum,
                         quantity.units.empty() ? "" : " ", quantity.units.empty() ? "" : quantity.units.front(),
                         *value));
    }
    return *value;
}

double TableReader::number(std::size_t column) {
    const Column& wanted = layout_->columns.at(column);
    return parse(cellOf(column), wanted.name, wanted.quantity);
}

int TableReader::wholeNumber(std::size_t column) {
    const double value = number(column);
    if (value != std::floor(value)) {
        fail(fmt::format("{} must be a whole number, not {}", layout_->columns[column].name, value));
    }
    return static_cast<int>(value);
}

std::optional<double> TableReader::optionalNumber(std::size_t column) {
    return cellOf(column).empty() ? std::nullopt : std::optional(number(column));
}

std::optional<bool> TableReader::optionalSwitch(std::size_t column) const {
    const std::string_view cell = cellOf(column);
    const std::optional<bool> value = parseSwitch(withPlainSigns(cell));
    if (!value && !cell.empty()) {
        fail(fmt::format("{} must be 0 or 1, not {}", layout_->columns[column].name, excerpt(cell)));
    }
    return value;
}

std::vector<std::uint8_t> TableReader::series() {
    const std::size_t named = header_.series.size();
    const auto cellAt = [&](std::size_t index) {
        const std::size_t place = index < named ? header_.series[index] : header_.width + index - named;
        return place < cells_.size() ? cells_[place] : std::string_view();
    };
    std::size_t count = named + cells_.size() - std::min(cells_.size(), header_.width);
    while (count > 0 && trimmed(cellAt(count - 1)).empty()) {
        --count;
    }
    if (count > kLongestSeries) {
        fail(fmt::format("the row has {} {}s, and the limit is {}", count, layout_->series, kLongestSeries));
    }
    std::vector<std::uint8_t> values(count);
    for (std::size_t index = 0; index < count; ++index) {
        if (const auto value = plainByte(cellAt(index))) {
            values[index] = *value;
        } else {
            const std::string name = fmt::format("{}{}", layout_->series, index);
            values[index] =
                static_cast<std::uint8_t>(std::lround(parse(trimmed(cellAt(index)), name, {.maximum = 255})));
        }
    }
    return values;
}

void TableReader::fail(std::string_view cause) const {
    throw Error(atLine(lines_.file().path(), rowLine_, cause));
}

} // namespace cenote::formats
