#include "widgets/panels/polar_view.h"

#include <QMouseEvent>

#include "core/foundation/round_step.h"
#include "render/colour_scale.h"
#include "render/sketch.h"
#include "render/viewpoint.h"
#include "widgets/controls/lettering.h"
#include "widgets/controls/theme.h"

namespace cenote::widgets {
namespace {

constexpr int kSectors = 1440;
constexpr int kLargestImage = 480;
constexpr QRgb kScopeInk = 0xffc9d8e2;

int sectorOf(double turns) {
    return static_cast<int>((turns - std::floor(turns)) * kSectors) % kSectors;
}

/// The newest beam that covers each sector, or null. A beam reaches back to the one before it.
std::vector<const dive::ScanReading*> beamsBySector(const std::vector<dive::ScanReading>& beams) {
    std::vector<const dive::ScanReading*> sectors(kSectors);
    Angle before = beams.front().angle;
    for (const dive::ScanReading& beam : beams) {
        const double gap = std::clamp((before - beam.angle).wrapped().degrees(), -4.0, 4.0) / 360;
        const int count = 1 + static_cast<int>(std::ceil(std::abs(gap) * kSectors));
        const int first = sectorOf(beam.angle.degrees() / 360 + std::min(gap, 0.0));
        for (int sector = first; sector < first + count; ++sector) {
            sectors[sector % kSectors] = &beam;
        }
        before = beam.angle;
    }
    return sectors;
}

QImage polarImage(const std::vector<dive::ScanReading>& beams, double reach, int side) {
    static const std::vector<QRgb> palette = [] {
        std::vector<QRgb> colours(256);
        for (int echo = 0; echo < 256; ++echo) {
            colours[echo] = render::echoScale().at(echo / 255.0).rgb();
        }
        return colours;
    }();
    const std::vector<const dive::ScanReading*> sectors = beamsBySector(beams);
    QImage image(side, side, QImage::Format_ARGB32_Premultiplied);
    const float middle = static_cast<float>(side - 1) / 2;
    for (int row = 0; row < side; ++row) {
        auto* pixels = reinterpret_cast<QRgb*>(image.scanLine(row));
        for (int column = 0; column < side; ++column) {
            const float ahead = middle - static_cast<float>(row);
            const float starboard = static_cast<float>(column) - middle;
            const double range = std::sqrt(ahead * ahead + starboard * starboard) / middle * reach;
            const dive::ScanReading* beam = sectors[sectorOf(std::atan2(starboard, ahead) / (2 * std::numbers::pi))];
            const bool heard = beam != nullptr && range < beam->range && !beam->bins.empty();
            pixels[column] = heard ? palette[beam->bins[static_cast<std::size_t>(
                                         range / beam->range * static_cast<double>(beam->bins.size()))]]
                                   : 0;
        }
    }
    return image;
}

} // namespace

PolarView::PolarView() {
    setAccessibleName(tr("Sonar image"));
    setMouseTracking(true);
    setFocusPolicy(Qt::StrongFocus);
    setMinimumSize(140, 140);
}

void PolarView::present(std::vector<dive::ScanReading> beams, std::vector<std::optional<double>> echoes, Units units) {
    beams_ = std::move(beams);
    echoes_ = std::move(echoes);
    units_ = units;
    reach_ = beams_.empty() ? 1 : std::max(std::ranges::max(beams_, {}, &dive::ScanReading::range).range, 0.01);
    image_ = {};
    update();
}

QString PolarView::cursorText() const {
    return cursor_ ? units_.text(cursor_->range) + '\n' + bearingText(cursor_->bearing) : QString();
}

QPointF PolarView::pixelOf(Spot spot) const {
    return QRectF(rect()).center() +
           QPointF(spot.bearing.sin(), -spot.bearing.cos()) * (spot.range / reach_ * radius());
}

void PolarView::paintEvent(QPaintEvent* /*event*/) {
    if (beams_.empty()) {
        return;
    }
    const int side = std::min(qRound(2 * radius() * devicePixelRatioF()), kLargestImage);
    if (image_.width() != side) {
        image_ = polarImage(beams_, reach_, side);
    }
    QPainter painter(this);
    painter.setRenderHints(QPainter::Antialiasing | QPainter::SmoothPixmapTransform);
    const QRectF disc(pixelOf({}) - QPointF(radius(), radius()), QSizeF(2 * radius(), 2 * radius()));
    painter.setPen(Qt::NoPen);
    painter.setBrush(QColor(0x18242f));
    painter.drawEllipse(disc);
    painter.drawImage(disc, image_);
    for (std::size_t index = 0; index < beams_.size(); ++index) {
        if (const std::optional<double> echo = echoes_.at(index)) {
            // Just short of the echo, so as not to hide it.
            const QPointF mark = pixelOf({*echo - 1.5 * reach_ / radius(), beams_[index].angle});
            painter.fillRect(QRectF(mark - QPointF(1, 1), QSizeF(2, 2)), QColor(0x4ff0e0));
        }
    }
    paintScale(painter);
    if (cursor_) {
        painter.setPen(QPen(Qt::white, 1, Qt::DashLine));
        const double ring = cursor_->range / reach_ * radius();
        painter.drawEllipse(pixelOf({}), ring, ring);
        painter.drawLine(pixelOf({}), pixelOf({reach_, cursor_->bearing}));
        setInk(painter, theme().text, 13, QFont::DemiBold);
        painter.drawText(rect().adjusted(12, 0, 0, -4), Qt::AlignBottom, cursorText());
    }
}

void PolarView::paintScale(QPainter& painter) const {
    painter.setBrush(Qt::NoBrush);
    const double step = roundStep(reach_ / units_.scale() / 2) * units_.scale();
    for (int ring = 1; ring * step < reach_ * 0.97; ++ring) {
        const double pixels = ring * step / reach_ * radius();
        painter.setPen(render::faded(kScopeInk, 0.2));
        painter.drawEllipse(pixelOf({}), pixels, pixels);
    }
    painter.setPen(QPen(hasFocus() ? theme().accent : theme().border, 2));
    painter.drawEllipse(pixelOf({}), radius(), radius());
    painter.setPen(render::faded(0x4ff0e0, 0.7));
    painter.drawLine(pixelOf({}), pixelOf({reach_, beams_.back().angle}));
    painter.setPen(Qt::NoPen);
    painter.setBrush(render::Look().colourOf(render::Layer::Vehicle));
    painter.drawPolygon(QPolygonF({{0, -6}, {4, 5}, {0, 3}, {-4, 5}}).translated(pixelOf({})));
    painter.setBrush(Qt::NoBrush);

    setInk(painter, theme().muted, 11);
    painter.drawText(rect().adjusted(12, 2, 0, 0), Qt::AlignTop, tr("Bow up"));
    painter.drawText(rect().adjusted(0, 2, -10, 0), Qt::AlignTop | Qt::AlignRight, units_.text(reach_, 0));
    painter.drawText(rect().adjusted(0, 0, -10, -4), Qt::AlignBottom | Qt::AlignRight,
                     tr("Rings\n%1").arg(units_.roundText(step)));
}

void PolarView::setSpot(std::optional<Spot> spot) {
    cursor_ = spot;
    setAccessibleDescription(cursorText());
    update();
}

void PolarView::mouseMoveEvent(QMouseEvent* event) {
    const QPointF offset = event->position() - pixelOf({});
    const Spot spot{std::hypot(offset.x(), offset.y()) / radius() * reach_,
                    radians(std::atan2(offset.x(), -offset.y()))};
    setSpot(spot.range <= reach_ ? std::optional(spot) : std::nullopt);
}

void PolarView::keyPressEvent(QKeyEvent* event) {
    Spot spot = cursor_.value_or(Spot{reach_ / 2});
    if (event->key() == Qt::Key_Left || event->key() == Qt::Key_Right) {
        spot.bearing += degrees(event->key() == Qt::Key_Left ? -2 : 2);
    } else if (event->key() == Qt::Key_Up || event->key() == Qt::Key_Down) {
        spot.range = std::clamp(spot.range + reach_ / (event->key() == Qt::Key_Up ? 50 : -50), 0.0, reach_);
    } else {
        QWidget::keyPressEvent(event);
        return;
    }
    setSpot(spot);
}

void PolarView::leaveEvent(QEvent* /*event*/) {
    setSpot(std::nullopt);
}

} // namespace cenote::widgets
