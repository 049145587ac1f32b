#include "core/formats/imports/record_reader.h"

#include <algorithm>
#include <utility>

namespace cenote::formats {
namespace {

/// A capture from a serial line may begin with noise, zeros included. So wide text must be mostly zeros as well.
const char* wideEncodingOfLog(std::string_view start) {
    const std::string_view sample = start.substr(0, 1024);
    return std::ranges::count(sample, '\0') * 3 > std::ssize(sample) ? wideEncodingOf(start) : nullptr;
}

std::string_view withoutMark(std::string_view start) {
    constexpr std::string_view kMark = "\xEF\xBB\xBF";
    return start.substr(start.starts_with(kMark) ? kMark.size() : 0);
}

} // namespace

RecordReader::RecordReader(const std::filesystem::path& path, const LogSyntax& syntax)
    : file_(path), size_(static_cast<double>(file_size(path))), isText_(syntax.isText), framer_(syntax.examine) {}

std::optional<std::string_view> RecordReader::next() {
    std::optional<std::string_view> record = framer_.next();
    while (!record && !ended_) {
        refill();
        record = framer_.next();
    }
    return record;
}

double RecordReader::share() const {
    return std::min(static_cast<double>(file_.position()) / std::max(size_, 1.0), 1.0);
}

void RecordReader::refill() {
    std::string piece = file_.read(std::size_t{1} << 16U);
    if (piece.empty()) {
        framer_.add(isText_ ? "\n" : "");
        framer_.finish();
        ended_ = true;
        return;
    }
    const bool startsText = isText_ && !std::exchange(started_, true);
    if (const char* encoding = startsText ? wideEncodingOfLog(piece) : nullptr) {
        decoder_.emplace(encoding);
    }
    if (decoder_) {
        std::optional<std::string> decoded = decoder_->decode(piece);
        if (!decoded) {
            file_.fail("is damaged UTF-16");
        }
        piece = std::move(*decoded);
    }
    framer_.add(startsText ? withoutMark(piece) : piece);
}

int countRecords(std::string_view head, const LogSyntax& syntax, const std::function<bool(std::string_view)>& wanted) {
    devices::Framer framer(syntax.examine);
    if (!syntax.isText) {
        framer.add(head);
    } else {
        const char* encoding = wideEncodingOfLog(head);
        const std::string text =
            encoding != nullptr ? TextDecoder(encoding).decode(head).value_or("") : std::string(head);
        framer.add(withoutMark(text + '\n'));
    }
    framer.finish();
    int count = 0;
    while (const auto record = framer.next()) {
        count += wanted(*record) ? 1 : 0;
    }
    return count;
}

} // namespace cenote::formats
