#include "widgets/view/instruments.h"

#include <QCoreApplication>

#include "render/colour_scale.h"
#include "render/layers/layers.h"
#include "widgets/controls/lettering.h"
#include "widgets/view/annotations.h"
#include "widgets/view/layer_names.h"

namespace cenote::widgets {
namespace {

using render::Layer;

constexpr double kEdge = 10;

class Instruments {
    Q_DECLARE_TR_FUNCTIONS(Instruments)

public:
    Instruments(QPainter& painter, const render::Picture& picture)
        : painter_(painter),
          picture_(picture),
          look_(picture.shot.look),
          view_(picture.shot.viewpoint),
          units_(unitsOf(look_)) {}

    void northArrow() {
        const QPointF centre(kEdge + 24, view_.size.height() - kEdge - 24);
        painter_.setPen(theme().border);
        painter_.setBrush(render::faded(look_.background(), 0.8));
        painter_.drawEllipse(centre, 24, 24);
        const QPointF north(-view_.heading.sin(), -view_.heading.cos());
        const QPointF east(-north.y(), north.x());
        painter_.setPen(Qt::NoPen);
        for (const double end : {1.0, -1.0}) {
            painter_.setBrush(end > 0 ? theme().accent : theme().faint);
            const QPointF pivot = centre - north * 4;
            painter_.drawPolygon(QPolygonF({pivot + north * 13 * end, pivot + east * 4.5, pivot - east * 4.5}));
        }
        setInk(painter_, theme().text, 11, QFont::Bold);
        paintText(painter_, centre + north * 16, Qt::AlignCenter, tr("N"));
    }

    void scaleBar() {
        const double metresPerPixel = view_.metresPerPixel(view_.target);
        const double metres = render::gridSpacing(picture_.shot);
        const QPointF left(kEdge + 64, view_.size.height() - kEdge - 12);
        const QPointF right = left + QPointF(metres / metresPerPixel, 0);
        const QString length = units_.roundText(metres);
        const QString text = view_.parallel ? length : tr("%1 at centre").arg(length);
        setInk(painter_, theme().text, 11, QFont::Medium);
        const double width = std::max<double>(right.x() - left.x(), painter_.fontMetrics().horizontalAdvance(text));
        paintPlate(painter_, {left - QPointF(7, 26), QSizeF(width + 14, 33)}, look_);
        paintText(painter_, left - QPointF(0, 8), Qt::AlignLeft | Qt::AlignBottom, text);
        painter_.setPen(QPen(theme().text, 1.5));
        painter_.drawPolyline(QPolygonF({left - QPointF(0, 5), left, right, right - QPointF(0, 5)}));
    }

    void colourBar() {
        const bool byDepth = look_.colouring == render::Colouring::Depth;
        const double height = std::min(150.0, view_.size.height() - 150);
        const QRectF bar(view_.size.width() - kEdge - 18, view_.size.height() - 52 - height, 9, height);
        paintPlate(painter_, bar.adjusted(-50, -30, 9, 12), look_);
        QLinearGradient gradient(byDepth ? bar.topLeft() : bar.bottomLeft(),
                                 byDepth ? bar.bottomLeft() : bar.topLeft());
        for (int stop = 0; stop < render::ColourScale::kStops; ++stop) {
            gradient.setColorAt(stop / (render::ColourScale::kStops - 1.0),
                                render::scaleFor(look_.colouring).stops.at(stop));
        }
        painter_.fillRect(bar, gradient);

        setInk(painter_, theme().muted, 10, QFont::DemiBold);
        paintText(painter_, bar.topRight() - QPointF(0, 11), Qt::AlignRight | Qt::AlignBottom,
                  byDepth ? tr("DEPTH") : tr("EVIDENCE"));
        setInk(painter_, theme().text, 11);
        const auto label = [&](double share, const QString& text) {
            paintText(painter_, {bar.left() - 5, bar.top() + share * height}, Qt::AlignRight | Qt::AlignVCenter, text);
        };
        const auto [shallowest, deepest] = picture_.extent.depths;
        if (byDepth) {
            for (const double share : {0.0, 0.5, 1.0}) {
                label(share, units_.roundText(std::lerp(shallowest, deepest, share)));
            }
        } else {
            label(0, tr("Sure"));
            label(1, tr("Faint"));
        }
    }

    void legend(const std::vector<LegendKey>& overlaid) {
        std::vector<Key> keys;
        if (picture_.shot.content.vehicle) {
            keys = look_.shows(Layer::Mountings) ? axisKeys() : diveKeys();
        }
        keys.insert(keys.end(), overlaid.begin(), overlaid.end());
        if (keys.empty()) {
            return;
        }
        setInk(painter_, theme().text, 11);
        double width = 0;
        for (const Key& key : keys) {
            width = std::max(width, figuresWidth(painter_.font(), key.text));
        }
        constexpr double kRow = 17;
        paintPlate(painter_, {kEdge, kEdge, width + 40, kRow * static_cast<double>(keys.size()) + 8}, look_);
        QPointF at(kEdge + 15, kEdge + 4 + kRow / 2);
        painter_.setBrush(Qt::NoBrush);
        for (const Key& key : keys) {
            painter_.setPen(key.pen);
            if (key.ring) {
                painter_.drawEllipse(at, 7, 4.5);
            } else {
                painter_.drawLine(at - QPointF(7, 0), at + QPointF(7, 0));
            }
            painter_.setPen(theme().text);
            paintText(painter_, at + QPointF(15, 0), Qt::AlignLeft | Qt::AlignVCenter, key.text);
            at.ry() += kRow;
        }
    }

private:
    using Key = LegendKey;

    static Key lineKey(const QColor& colour, const QString& text) {
        return {QPen(colour, 2.2, Qt::SolidLine, Qt::RoundCap), text};
    }

    static Key ringKey(const QColor& colour, const QString& text) { return {QPen(colour, 1.4), text, true}; }

    [[nodiscard]] std::vector<Key> axisKeys() const {
        std::vector<Key> keys{lineKey(look_.colourOf(Layer::Vehicle), tr("Vehicle")),
                              lineKey(render::kAxisColours[0], tr("Sensor's forward")),
                              lineKey(render::kAxisColours[1], tr("Sensor's starboard")),
                              lineKey(render::kAxisColours[2], tr("Sensor's down"))};
        if (!picture_.shot.content.vehicle->thrusters.empty()) {
            keys.push_back(lineKey(look_.colourOf(Layer::Estimated), tr("Thruster's push")));
        }
        return keys;
    }

    [[nodiscard]] std::vector<Key> diveKeys() const {
        const render::Content& content = picture_.shot.content;
        const navigation::Snapshot& snapshot = *content.snapshot;
        std::vector<Key> keys;
        for (const Layer track : {Layer::Estimated, Layer::DeadReckoned, Layer::Truth, Layer::PreviousRun}) {
            if (look_.shows(track) && content.has(track)) {
                keys.push_back(lineKey(look_.colourOf(track), nameOf(track)));
            }
        }
        const auto size = [&](const Eigen::Matrix2d& spread) {
            return units_.errorText(confidenceEllipse(spread).major);
        };
        if (look_.shows(Layer::Vehicle)) {
            keys.push_back(ringKey(look_.colourOf(snapshot.estimate.quality),
                                   snapshot.estimate.quality == navigation::Quality::Lost
                                       ? tr("Position lost")
                                       : tr("Position %1 (95 %)").arg(size(snapshot.estimate.covariance))));
        }
        if (look_.shows(Layer::Particles) && snapshot.particles.size() > 1) {
            keys.push_back(ringKey(look_.colourOf(Layer::Particles),
                                   tr("Particles %1, relative to the map").arg(size(snapshot.cloudCovariance))));
        }
        addLandmarkKeys(keys);
        return keys;
    }

    void addLandmarkKeys(std::vector<Key>& keys) const {
        const auto shown = [&](Layer layer) { return look_.shows(layer) && picture_.shot.content.has(layer); };
        const bool beacons = picture_.shot.content.snapshot->method == dive::Method::Beacon;
        if (shown(Layer::Landmarks)) {
            keys.push_back(
                ringKey(look_.colourOf(Layer::Landmarks), beacons ? tr("Beacons (95 %)") : tr("Features (95 %)")));
        }
        if (shown(Layer::Associations)) {
            keys.push_back(lineKey(look_.colourOf(Layer::Associations),
                                   beacons ? tr("Ranges, faint if left out") : tr("Sightings, faint if unmatched")));
        }
        if (shown(Layer::Submaps)) {
            keys.push_back(lineKey(look_.colourOf(Layer::Submaps), tr("Submaps, bold if active")));
        }
    }

    QPainter& painter_;
    const render::Picture& picture_;
    const render::Look& look_;
    const render::Viewpoint& view_;
    Units units_;
};

} // namespace

void paintInstruments(QPainter& painter, const render::Picture& picture, const std::vector<LegendKey>& overlaid) {
    const render::Shot& shot = picture.shot;
    Instruments instruments(painter, picture);
    if (!shot.viewpoint.aboard) {
        instruments.scaleBar();
    }
    if (!shot.look.shows(Layer::Mountings)) {
        instruments.northArrow();
    }
    if (shot.look.shows(Layer::Map) && !shot.content.snapshot->map.empty()) {
        instruments.colourBar();
    }
    instruments.legend(overlaid);
}

} // namespace cenote::widgets
