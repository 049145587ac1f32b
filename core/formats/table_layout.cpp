#include "core/formats/table_layout.h"

#include <algorithm>
#include <map>
#include <utility>

#include <fmt/format.h>

#include "core/foundation/text.h"

namespace cenote::formats {
namespace {

struct Heading {
    std::string name;
    std::string_view unit;
};

Heading headingOf(std::string_view cell) {
    cell = trimmed(cell);
    if (cell.starts_with('#')) {
        cell.remove_prefix(1);
    }
    const std::size_t bracket = cell.find_first_of("([");
    if (bracket == std::string_view::npos || !(cell.ends_with(')') || cell.ends_with(']'))) {
        return {folded(cell), {}};
    }
    return {folded(cell.substr(0, bracket)), trimmed(cell.substr(bracket + 1, cell.size() - bracket - 2))};
}

void placeColumn(Header& header, const Column& column, const std::vector<Heading>& headings) {
    std::optional<std::size_t>& place = header.columns.emplace_back();
    const std::string name = folded(column.name);
    const auto& units = column.quantity.units;
    for (std::size_t index = 0; index < headings.size(); ++index) {
        const Heading& heading = headings[index];
        if (heading.name != name) {
            continue;
        }
        if (place) {
            header.fault = fmt::format("two columns are named {}", column.name);
        } else if (!heading.unit.empty() && std::ranges::find(units, folded(heading.unit)) == units.end()) {
            header.fault = fmt::format("{} is given in {}, but must be {}{}", column.name, excerpt(heading.unit),
                                       units.empty() ? "a plain number" : "in ", units.empty() ? "" : units.front());
        }
        place = index;
    }
    if (!place && column.required) {
        header.missing.emplace_back(column.name);
    }
}

void placeSeries(Header& header, std::string_view stem, const std::vector<Heading>& headings) {
    std::map<double, std::size_t> numbered;
    for (std::size_t index = 0; index < headings.size(); ++index) {
        const std::string_view name = headings[index].name;
        const auto number = name.starts_with(stem) ? parseNumber(name.substr(stem.size())) : std::nullopt;
        if (number && !numbered.emplace(*number, index).second) {
            header.fault = fmt::format("two columns are named {}", name);
        }
    }
    for (const auto& [number, index] : numbered) {
        if (number != static_cast<double>(header.series.size())) {
            break;
        }
        header.series.push_back(index);
    }
    if (header.series.empty() || header.series.size() < numbered.size()) {
        header.missing.push_back(fmt::format("{}{}", stem, header.series.size()));
    }
}

Header matchWith(char separator, std::string_view line, const TableLayout& layout) {
    std::vector<std::string_view> cells;
    splitCells(line, separator, cells);
    while (!cells.empty() && trimmed(cells.back()).empty()) {
        cells.pop_back();
    }
    std::vector<Heading> headings(cells.size());
    std::ranges::transform(cells, headings.begin(), headingOf);

    Header header{.separator = separator, .width = cells.size()};
    for (const Column& column : layout.columns) {
        placeColumn(header, column, headings);
    }
    if (!layout.series.empty()) {
        placeSeries(header, layout.series, headings);
    }
    return header;
}

/// The quote that closes the one at `opening`. A doubled quote is part of the text.
std::size_t closingQuote(std::string_view line, std::size_t opening) {
    std::size_t quote = line.find('"', opening + 1);
    while (quote != std::string_view::npos && line.substr(quote).starts_with("\"\"")) {
        quote = line.find('"', quote + 2);
    }
    return quote;
}

} // namespace

Header matchHeader(std::string_view line, const TableLayout& layout) {
    Header best = matchWith(',', line, layout);
    for (const char separator : {';', '\t', '|'}) {
        if (Header other = matchWith(separator, line, layout); other.missing.size() < best.missing.size()) {
            best = std::move(other);
        }
    }
    return best;
}

bool splitCells(std::string_view line, char separator, std::vector<std::string_view>& cells) {
    cells.clear();
    std::size_t start = 0;
    bool wasQuoted = false;
    const auto endCell = [&](std::size_t end) {
        std::string_view cell(line.data() + start, end - start);
        if (std::exchange(wasQuoted, false) && trimmed(cell).ends_with('"')) {
            cell = trimmed(cell).substr(1, trimmed(cell).size() - 2);
        }
        cells.push_back(cell);
        start = end + 1;
    };
    for (std::size_t at = 0; at < line.size(); ++at) {
        if (line[at] == separator) {
            endCell(at);
        } else if (line[at] == '"' && !wasQuoted && trimmed(line.substr(start, at - start)).empty()) {
            at = closingQuote(line, at);
            if (at == std::string_view::npos) {
                return false;
            }
            wasQuoted = true;
        }
    }
    endCell(line.size());
    return true;
}

} // namespace cenote::formats
