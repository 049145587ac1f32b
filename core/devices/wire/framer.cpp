#include "core/devices/wire/framer.h"

#include <utility>

namespace cenote::devices {

void Framer::add(std::string_view bytes) {
    buffer_.erase(0, std::exchange(start_, 0));
    buffer_ += bytes;
    finished_ = false;
}

std::optional<std::string_view> Framer::next() {
    using enum Verdict::Kind;
    while (start_ < buffer_.size()) {
        const auto [kind, size] = examineAt(start_);
        if (kind == Partial && !finished_) {
            break;
        }
        const std::size_t first = std::exchange(start_, start_ + size);
        if (kind == Whole) {
            return std::string_view(buffer_).substr(first, size);
        }
        damaged_ += kind == Damaged ? 1 : 0;
        junkBytes_ += kind == Filler ? 0 : size;
    }
    return std::nullopt;
}

void Framer::unblock() {
    for (std::size_t offset = start_ + 1; offset < buffer_.size(); ++offset) {
        if (examineAt(offset).kind == Verdict::Kind::Whole) {
            ++damaged_;
            junkBytes_ += offset - start_;
            start_ = offset;
            return;
        }
    }
}

Verdict Framer::examineAt(std::size_t offset) const {
    return examine_(std::string_view(buffer_).substr(offset));
}

} // namespace cenote::devices
