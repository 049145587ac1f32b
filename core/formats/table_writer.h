#pragma once

#include <cstdint>
#include <filesystem>
#include <initializer_list>
#include <span>
#include <variant>

#include "core/formats/atomic_file.h"
#include "core/formats/table_layout.h"

namespace cenote::formats {

/// Writes a plain table, the same in every locale, which appears on commit(). Failures throw an Error.
class TableWriter {
public:
    /// A number, an empty cell, or a word of our own that needs no quotes.
    using Cell = std::variant<std::optional<double>, std::string_view>;

    /// The layout must outlive the writer. The header names `seriesLength` numbered columns.
    TableWriter(const std::filesystem::path& folder, const TableLayout& layout, std::size_t seriesLength = 0);

    /// One cell for each of the layout's columns.
    void writeRow(std::initializer_list<Cell> cells, std::span<const std::uint8_t> series = {});
    void commit() { file_.commit(); }

private:
    const TableLayout* layout_;
    AtomicFile file_;
};

} // namespace cenote::formats
