#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include "core/formats/input_file.h"
#include "core/formats/text_decoder.h"

namespace cenote::formats {

/// The lines of a text file, however it was saved: gzipped, with a byte-order mark, in UTF-16, or with any line ending.
class LineReader {
public:
    static constexpr std::size_t kLongestLine = 1 << 20;

    explicit LineReader(const std::filesystem::path& path);

    /// The next line without its ending, valid until the next call; none at the end.
    std::optional<std::string_view> next();

    /// Of the line last returned, from 1.
    [[nodiscard]] std::size_t lineNumber() const { return lineNumber_; }
    [[nodiscard]] const InputFile& file() const { return file_; }

private:
    bool refill();

    InputFile file_;
    std::optional<TextDecoder> decoder_;
    bool started_ = false;
    bool afterReturn_ = false;
    std::string text_;
    std::size_t unread_ = 0;
    std::size_t lineNumber_ = 0;
};

/// "FILE:LINE: TEXT", the form of every message about a place in a file.
std::string atLine(const std::filesystem::path& path, std::size_t line, std::string_view text);

} // namespace cenote::formats
