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
    static constexpr ColourScale kDepth{{0xc9f2c4, 0x86e0b4, 0x4fcab4, 0x3ab0bb, 0x3b93bd, 0x4674b8, 0x5553a6}};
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
