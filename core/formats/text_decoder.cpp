#include "core/formats/text_decoder.h"

#include <cerrno>
#include <cstdint>

#include <iconv.h>

#include "core/foundation/error.h"

namespace cenote::formats {

TextDecoder::TextDecoder(const char* encoding) : converter_(nullptr, iconv_close) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if (reinterpret_cast<std::intptr_t>(converter) == -1) {
        throw Error(std::string("this system cannot read text in ") + encoding);
    }
    converter_.reset(converter);
}

std::optional<std::string> TextDecoder::decode(std::string_view bytes) {
    constexpr std::size_t kGreatestGrowth = 3;
    waiting_ += bytes;
    std::string text(waiting_.size() * kGreatestGrowth, '\0');
    char* from = waiting_.data();
    char* to = text.data();
    std::size_t unread = waiting_.size();
    std::size_t room = text.size();
    if (iconv(converter_.get(), &from, &unread, &to, &room) == static_cast<std::size_t>(-1) && errno != EINVAL) {
        return std::nullopt;
    }
    waiting_.erase(0, waiting_.size() - unread);
    text.resize(text.size() - room);
    return text;
}

const char* wideEncodingOf(std::string_view start) {
    if (start.size() < 4) {
        return nullptr;
    }
    // Without a byte-order mark, the zero bytes of a first ASCII letter tell the same.
    const bool bigEndian = start[0] == '\0' || start.starts_with("\xFE\xFF");
    const bool littleEndian = start[1] == '\0' || start.starts_with("\xFF\xFE");
    if (bigEndian) {
        return littleEndian ? "UTF-32BE" : "UTF-16BE";
    }
    if (littleEndian) {
        return start[2] == '\0' && start[3] == '\0' ? "UTF-32LE" : "UTF-16LE";
    }
    return nullptr;
}

bool isUtf8(std::string_view text) {
    TextDecoder decoder("UTF-8");
    return decoder.decode(text) && !decoder.isMidCharacter();
}

std::string printable(std::string_view text) {
    const unsigned highest = isUtf8(text) ? 0xFF : 0x7E;
    std::string result;
    for (const char letter : text) {
        const auto code = static_cast<unsigned char>(letter);
        result += code < 0x20 || code == 0x7F || code > highest ? '?' : letter;
    }
    return result;
}

} // namespace cenote::formats
