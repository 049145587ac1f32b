#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <vector>

#include "core/formats/line_reader.h"
#include "core/formats/table_layout.h"

namespace cenote::formats {

/// Reads a table a row at a time, as scripts and spreadsheets save it. Columns are numbered as in the layout. Every
/// number is finite and within its quantity's limits; anything else throws an Error that names the file, line and
/// cause.
class TableReader {
public:
    static constexpr std::size_t kLongestSeries = 20'000;

    /// The layout must outlive the reader. An empty file is a table with no rows.
    TableReader(const std::filesystem::path& path, const TableLayout& layout);

    /// Moves to the next row that holds data. False at the end.
    bool nextRow();

    double number(std::size_t column);
    int wholeNumber(std::size_t column);

    /// None if the cell is empty or the table lacks the column.
    std::optional<double> optionalNumber(std::size_t column);
    [[nodiscard]] std::optional<bool> optionalSwitch(std::size_t column) const;

    /// The numbered columns, up to the last that is filled in. If they end the header, they may run on past it.
    std::vector<std::uint8_t> series();

    [[nodiscard]] std::size_t bytesRead() const { return lines_.file().position(); }
    [[noreturn]] void fail(std::string_view cause) const;

private:
    void findHeader();
    [[nodiscard]] bool isRemark(std::string_view line) const;
    void splitRow(std::string_view line);
    [[nodiscard]] bool seriesRunsOn() const;
    [[nodiscard]] std::string_view cellOf(std::size_t column) const;
    double parse(std::string_view cell, std::string_view name, const Quantity& quantity);

    const TableLayout* layout_;
    LineReader lines_;
    Header header_;
    std::string headerLine_;
    std::string joinedLines_;
    std::vector<std::string_view> cells_; ///< Up to the last that is filled in.
    std::size_t rowLine_ = 0;
    char decimalMark_ = 0; ///< The first that was seen.
};

} // namespace cenote::formats
