#include "core/formats/line_reader.h"

#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include "core/foundation/error.h"

namespace cenote::formats {
namespace {

constexpr std::size_t kPieceBytes = 1 << 16;
constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";

/// Turns CR and CRLF into LF. `afterReturn` carries a CR over from one piece of a file to the next.
void unifyLineEndings(std::string& piece, bool& afterReturn) {
    if (!afterReturn && piece.find('\r') == std::string::npos) {
        return;
    }
    std::size_t kept = 0;
    for (const char letter : piece) {
        if (!std::exchange(afterReturn, letter == '\r') || letter != '\n') {
            piece[kept++] = letter == '\r' ? '\n' : letter;
        }
    }
    piece.resize(kept);
}

} // namespace

LineReader::LineReader(const std::filesystem::path& path) : file_(path) {}

std::optional<std::string_view> LineReader::next() {
    std::size_t end = text_.find('\n', unread_);
    while (end == std::string::npos && text_.size() - unread_ <= kLongestLine && refill()) {
        end = text_.find('\n', unread_);
    }
    if (unread_ == text_.size()) {
        return std::nullopt;
    }
    std::string_view line = std::string_view(text_).substr(unread_, std::min(end, text_.size()) - unread_);
    unread_ = std::min(unread_ + line.size() + 1, text_.size());
    ++lineNumber_;
    if (line.size() > kLongestLine) {
        throw Error(atLine(file_.path(), lineNumber_, fmt::format("the line is longer than {} bytes", kLongestLine)));
    }
    // Files that were joined have a mark at the start of each part.
    while (line.starts_with(kByteOrderMark)) {
        line.remove_prefix(kByteOrderMark.size());
    }
    return line;
}

bool LineReader::refill() {
    std::string piece = file_.read(kPieceBytes);
    if (!std::exchange(started_, true)) {
        if (const char* encoding = wideEncodingOf(piece)) {
            decoder_.emplace(encoding);
        }
    }
    const bool ended = piece.empty();
    if (decoder_) {
        std::optional<std::string> decoded = decoder_->decode(piece);
        if (!decoded || (ended && decoder_->isMidCharacter())) {
            file_.fail("is not text, or is damaged UTF-16");
        }
        piece = std::move(*decoded);
    }
    unifyLineEndings(piece, afterReturn_);
    text_.erase(0, std::exchange(unread_, 0));
    text_ += piece;
    return !ended;
}

std::string atLine(const std::filesystem::path& path, std::size_t line, std::string_view text) {
    return fmt::format("{}:{}: {}", path.string(), line, text);
}

} // namespace cenote::formats
