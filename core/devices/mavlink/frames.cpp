#include "core/devices/mavlink/frames.h"

#include <bitset>

#include "core/devices/wire/checksums.h"

namespace cenote::devices::mavlink {
namespace {

constexpr char kStart1 = '\xFE';
constexpr char kStart2 = '\xFD';
constexpr U8 kSigned = 1;

template <class... Messages>
constexpr std::array kDefinitionsOf{Messages::kDefinition...};

constexpr auto kDefinitions =
    kDefinitionsOf<Heartbeat, SysStatus, ParamRequestRead, ParamValue, GpsRawInt, AttitudeReport, LocalPositionNed,
                   SetGpsGlobalOrigin, ManualControl, CommandLong, CommandAck, SetPositionTargetLocalNed,
                   VisionPositionEstimate, DistanceSensor, ScaledPressure2, StatusText, MissionCount, MissionRequestInt,
                   MissionRequest, MissionItemInt, MissionAck>;

/// Where the parts of a frame are. Its header must be there.
struct Layout {
    explicit Layout(std::string_view bytes)
        : isNew(bytes.front() == kStart2),
          header(isNew ? 10 : 6),
          crcAt(header + valueAt<U8>(bytes, 1)),
          size(crcAt + 2 + (isNew && valueAt<U8>(bytes, 2) == kSigned ? 13 : 0)),
          id(isNew ? valueAt<U32>(bytes, 7) & 0xFF'FFFFU : valueAt<U8>(bytes, 5)),
          definition(std::ranges::find(kDefinitions, id, &Definition::id)) {}

    [[nodiscard]] bool isKnown() const { return definition != kDefinitions.end(); }

    bool isNew;
    std::size_t header;
    std::size_t crcAt;
    std::size_t size;
    U32 id;
    const Definition* definition;
};

U16 crcOf(std::string_view headerAndPayload, U8 extra) {
    return crcMcrf4xx(bytesOf(extra), crcMcrf4xx(headerAndPayload.substr(1)));
}

bool hasRightCrc(std::string_view bytes, const Layout& layout) {
    return crcOf(bytes.substr(0, layout.crcAt), layout.definition->crcExtra) == valueAt<U16>(bytes, layout.crcAt);
}

bool hasUncutCrc(std::string_view bytes, const Layout& layout) {
    std::string uncut(bytes.substr(0, layout.crcAt));
    uncut[1] = static_cast<char>(layout.definition->length);
    uncut.resize(layout.header + layout.definition->length);
    return uncut.size() > layout.crcAt &&
           crcOf(uncut, layout.definition->crcExtra) == valueAt<U16>(bytes, layout.crcAt);
}

/// Junk, unless the bytes begin with a frame of a known message, or may yet.
Verdict examineKnown(std::string_view bytes) {
    if (bytes.front() != kStart1 && (bytes.front() != kStart2 || valueAt<U8>(bytes, 2) > kSigned)) {
        return kJunk;
    }
    const Layout layout(bytes);
    if (bytes.size() < layout.header) {
        return kPartial;
    }
    if (!layout.isKnown()) {
        return kJunk;
    }
    return bytes.size() < layout.size ? kPartial
                                      : wholeIf(hasRightCrc(bytes, layout) || hasUncutCrc(bytes, layout), layout.size);
}

/// Whether some byte takes a CRC from `before` to `after`. A CRC is linear, so what a byte adds can be tabled.
bool isOneByteOn(U16 before, U16 after) {
    static const auto added = [] {
        std::bitset<1U << 16U> values;
        for (int byte = 0; byte < 256; ++byte) {
            values.set(crcMcrf4xx(bytesOf(static_cast<U8>(byte)), 0));
        }
        return values;
    }();
    return added.test(after ^ (before >> 8U));
}

/// An unknown message's CRC holds one byte that we lack, which still leaves eight bits to check. Junk that passes by
/// chance must not swallow a frame that can be checked in full.
Verdict examineUnknown(std::string_view bytes, const Layout& layout) {
    if (bytes.size() < layout.size) {
        return kPartial;
    }
    bool possible = isOneByteOn(crcMcrf4xx(bytes.substr(1, layout.crcAt - 1)), valueAt<U16>(bytes, layout.crcAt));
    for (std::size_t offset = 1; offset < layout.size && possible; ++offset) {
        const Verdict inner = examineKnown(bytes.substr(offset));
        if (inner.kind == Verdict::Kind::Partial) {
            return kPartial;
        }
        possible = inner.kind != Verdict::Kind::Whole;
    }
    return possible ? wholeIf(true, layout.size) : kJunk;
}

} // namespace

Verdict examine(std::string_view bytes) {
    const Verdict known = examineKnown(bytes);
    const bool starts = bytes.front() == kStart1 || (bytes.front() == kStart2 && valueAt<U8>(bytes, 2) <= kSigned);
    return known.kind == Verdict::Kind::Junk && starts ? examineUnknown(bytes, Layout(bytes)) : known;
}

Frame frameOf(std::string_view bytes) {
    const Layout layout(bytes);
    const std::size_t sequenceAt = layout.isNew ? 4 : 2;
    return {.id = layout.id,
            .sender = valueAt<Address>(bytes, sequenceAt + 1),
            .sequence = valueAt<U8>(bytes, sequenceAt),
            .payload = bytes.substr(layout.header, layout.crcAt - layout.header),
            .known = layout.isKnown(),
            .rescued = layout.isKnown() && !hasRightCrc(bytes, layout)};
}

std::string Sender::encode(const Definition& definition, std::string payload) {
    payload.resize(std::max<std::size_t>(payload.find_last_not_of('\0') + 1, 1));
    const std::string frame = bytesOf(kStart2, static_cast<U8>(payload.size()), U16{0}, sequence_++, address_) +
                              bytesOf(definition.id).substr(0, 3) + payload;
    return frame + bytesOf(crcOf(frame, definition.crcExtra));
}

} // namespace cenote::devices::mavlink
