#include "render/colour_scale.h"

#include <algorithm>

namespace cenote::render {

QColor ColourScale::at(double share) const {
    const double place = std::clamp(share, 0.0, 1.0) * (kStops - 1);
    const int below = std::min(static_cast<int>(place), kStops - 2);
    const auto mixed = [&](int (*channel)(QRgb)) {
        return qRound(std::lerp(channel(stops.at(below)), channel(stops.at(below + 1)), place - below));
    };
    return {mixed(qRed), mixed(qGreen), mixed(qBlue)};
}

const ColourScale& scaleFor(Colouring colouring) {
    static constexpr ColourScale kDepth{{0xd4f1d6, 0x8fdcb8, 0x4fc5ad, 0x37a7ac, 0x3487a6, 0x38669f, 0x44468c}};
    static constexpr ColourScale kEvidence{{0x2c4374, 0x4e5873, 0x6e7075, 0x908b79, 0xb4a874, 0xd9c762, 0xfde94a}};
    return colouring == Colouring::Depth ? kDepth : kEvidence;
}

const ColourScale& weightScale() {
    static constexpr ColourScale kWeight{{0x7a1f66, 0xa3246a, 0xcb3368, 0xea5466, 0xf88070, 0xfdac8c, 0xffd7b5}};
    return kWeight;
}

const ColourScale& echoScale() {
    static constexpr ColourScale kEcho{{0x05080c, 0x2e1c10, 0x5a3413, 0x8a5116, 0xb9731d, 0xe29c35, 0xffcd70}};
    return kEcho;
}

} // namespace cenote::render
