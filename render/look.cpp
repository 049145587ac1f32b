#include "render/look.h"

namespace cenote::render {

QColor Look::background() const {
    return daylight ? QColor(0xf3f6f8) : QColor(0x090f15);
}

QColor Look::colourOf(Layer layer) const {
    const auto either = [this](QRgb dark, QRgb light) { return QColor(daylight ? light : dark); };
    switch (layer) {
    case Layer::Map:
        return {0x38aaac};
    case Layer::Water:
        return either(0x6fb7ff, 0x1b63c4);
    case Layer::Vehicle:
        return either(0xffd23f, 0xffc400);
    case Layer::Beams:
    case Layer::Associations:
        return either(0xfff1c2, 0x7a5200);
    case Layer::Particles:
        return either(0xff5c8a, 0xc2185b);
    case Layer::Landmarks:
        return either(0x3fe0c5, 0x00796b);
    case Layer::Submaps:
        return either(0x7f9cff, 0x3949ab);
    case Layer::Estimated:
        return either(0xff9330, 0xe05a00);
    case Layer::DeadReckoned:
        return either(0xf08cff, 0xa01cb8);
    case Layer::Truth:
        return either(0xffffff, 0x10181f);
    case Layer::PreviousRun:
        return either(0xb8f252, 0x3f7d00);
    case Layer::Plan:
        return either(0xbfe3ff, 0x123f9e);
    case Layer::Survey:
        return either(0xffe14d, 0xb0008e);
    case Layer::Grid:
    case Layer::Mountings:
        break;
    }
    return either(0x7d96a8, 0x4d6373);
}

QColor Look::colourOf(navigation::Quality quality) const {
    return quality == navigation::Quality::Lost ? QColor(0xff4545) : colourOf(Layer::Vehicle);
}

} // namespace cenote::render
