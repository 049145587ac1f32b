#include "core/formats/table_writer.h"

#include <cassert>
#include <cmath>

#include <fmt/format.h>

#include "core/foundation/error.h"

namespace cenote::formats {
namespace {

std::string withoutTrailingZeros(double value, int decimals) {
    std::string text = fmt::format("{:.{}f}", value, decimals);
    if (decimals > 0) {
        const std::size_t last = text.find_last_not_of('0');
        text.resize(text[last] == '.' ? last : last + 1);
    }
    return text == "-0" ? "0" : text;
}

} // namespace

TableWriter::TableWriter(const std::filesystem::path& folder, const TableLayout& layout, std::size_t seriesLength)
    : layout_(&layout), file_(folder / layout.fileName()) {
    std::string header;
    for (const Column& column : layout.columns) {
        header.append(column.name).append(",");
    }
    for (std::size_t index = 0; index < seriesLength; ++index) {
        header += fmt::format("{}{},", layout.series, index);
    }
    header.back() = '\n';
    file_.write(header);
}

void TableWriter::writeRow(std::initializer_list<Cell> cells, std::span<const std::uint8_t> series) {
    assert(cells.size() == layout_->columns.size());
    std::string row;
    auto column = layout_->columns.begin();
    for (const Cell& cell : cells) {
        if (const auto* word = std::get_if<std::string_view>(&cell)) {
            row += *word;
        } else if (const auto& number = std::get<std::optional<double>>(cell)) {
            if (!std::isfinite(*number)) {
                throw Error(fmt::format("{}: cannot be written: {} is {}", layout_->fileName(), column->name, *number));
            }
            row += withoutTrailingZeros(*number, column->quantity.decimals);
        }
        row += ',';
        ++column;
    }
    for (const std::uint8_t value : series) {
        row.append(fmt::format_int(value).c_str()).append(",");
    }
    row.back() = '\n';
    file_.write(row);
}

} // namespace cenote::formats
