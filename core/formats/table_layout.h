#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

/// What a table should hold, and how a header row is matched to that.
namespace cenote::formats {

/// A kind of number in a table.
struct Quantity {
    std::vector<std::string_view> units; ///< The spellings that a header may give, the usual one first.
    double minimum = 0;
    double maximum = 0;
    int decimals = 0;       ///< As written.
    bool mayBeDate = false; ///< In ISO 8601, which stands for seconds since 1970.
};

struct Column {
    std::string_view name;
    Quantity quantity;
    bool required = true;
};

struct TableLayout {
    std::string_view name; ///< Of the file, without ".csv".
    std::vector<Column> columns;
    std::string_view series; ///< The stem of a run of numbered byte columns, such as "bin"; or empty.

    [[nodiscard]] std::string fileName() const { return std::string(name) + ".csv"; }
};

/// Where a layout's columns are among the cells of a row.
struct Header {
    char separator = ',';
    std::size_t width = 0;
    std::vector<std::optional<std::size_t>> columns;
    std::vector<std::size_t> series;
    std::vector<std::string> missing; ///< Required columns that are not there.
    std::string fault;                ///< Why the columns that are there cannot be used; or empty.
};

/// Reads a line as a header, with the separator that finds the most columns. Case and spacing do not matter, and a name
/// may be followed by its unit in brackets.
Header matchHeader(std::string_view line, const TableLayout& layout);

/// Splits a row into cells, without their quotes. False if a quote is left open.
bool splitCells(std::string_view line, char separator, std::vector<std::string_view>& cells);

} // namespace cenote::formats
