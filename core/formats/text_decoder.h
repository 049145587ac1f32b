#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>

namespace cenote::formats {

/// Turns text in some encoding into UTF-8, a piece at a time.
class TextDecoder {
public:
    /// `encoding` is a name that iconv knows.
    explicit TextDecoder(const char* encoding);

    /// None if the bytes are not of the encoding. A character cut in two waits for the next piece.
    std::optional<std::string> decode(std::string_view bytes);
    [[nodiscard]] bool isMidCharacter() const { return !waiting_.empty(); }

private:
    std::unique_ptr<void, int (*)(void*)> converter_;
    std::string waiting_;
};

/// The name of the UTF-16 or UTF-32 encoding that a file's first bytes show; null for an encoding of single bytes.
const char* wideEncodingOf(std::string_view start);

bool isUtf8(std::string_view text);

/// Somebody's text as UTF-8 with no control codes. What cannot be kept becomes question marks.
std::string printable(std::string_view text);

} // namespace cenote::formats
