#include "core/survey/sections.h"

#include <fmt/format.h>

#include "core/foundation/round_step.h"

namespace cenote::survey {
namespace {

using Pen = Drawing::Pen;

/// A plane, with the axes of a drawing on it.
struct Sheet {
    [[nodiscard]] WorldVector normal() const { return WorldVector(right.cross(up.plain())); }
    [[nodiscard]] WorldVector placeOf(const Eigen::Vector2d& at) const { return origin + right * at.x() + up * at.y(); }
    [[nodiscard]] Eigen::Vector3d project(const WorldVector& place) const {
        return {right.dot(place - origin), up.dot(place - origin), normal().dot(place - origin)};
    }

    WorldVector origin;
    WorldVector right;
    WorldVector up;
};

/// The wetness on a sheet. A silhouette takes the greatest along each line of sight.
class Slice {
public:
    enum class Kind { Cut, Silhouette };

    Slice(const Cavity& cavity, const Sheet& sheet, Kind kind) : cavity_(cavity), sheet_(sheet) {
        Box seen(Eigen::Vector3d::Zero());
        for (int corner = 0; corner < 8 && !cavity.bounds().isEmpty(); ++corner) {
            const Eigen::Vector3d at =
                sheet.project(WorldVector(cavity.bounds().corner(static_cast<Box::CornerType>(corner))));
            corner == 0 ? seen = Box(at) : seen.extend(at);
        }
        const Eigen::Array3i size = (seen.sizes() / cavity.spacing()).cast<int>().array() + 1;
        wetness_ = {seen.min().head<2>(), cavity.spacing(), Eigen::ArrayXXf::Constant(size.x(), size.y(), -HUGE_VALF)};
        offsets_.setZero(size.x(), size.y());
        for (int layer = 0; layer < (kind == Kind::Cut ? 1 : size.z()); ++layer) {
            take(kind == Kind::Cut ? 0 : seen.min().z() + layer * cavity.spacing());
        }
    }

    /// Dries all but the water that is joined to the sheet's origin.
    void keepOwnWater() {
        Eigen::ArrayXXf kept = -wetness_.values.abs();
        const Eigen::Array2i size(kept.rows(), kept.cols());
        for (std::vector<Eigen::Array2i> open{nodeAt({0, 0})}; !open.empty();) {
            const Eigen::Array2i at = open.back();
            open.pop_back();
            if ((at >= 0 && at < size).all() && kept(at.x(), at.y()) < wetness_.values(at.x(), at.y())) {
                kept(at.x(), at.y()) *= -1;
                open.insert(open.end(),
                            {{at.x() + 1, at.y()}, {at.x() - 1, at.y()}, {at.x(), at.y() + 1}, {at.x(), at.y() - 1}});
            }
        }
        wetness_.values = kept;
    }

    [[nodiscard]] double area() const {
        return static_cast<double>((wetness_.values > 0).count()) * wetness_.spacing * wetness_.spacing;
    }

    [[nodiscard]] Drawing outline() const {
        Drawing drawing;
        wetness_.trace(0, [&](const Eigen::Vector2d& from, const Eigen::Vector2d& to) {
            const Eigen::Array2i node = nodeAt((from + to) / 2);
            const WorldVector place = sheet_.placeOf((from + to) / 2) + sheet_.normal() * offsets_(node.x(), node.y());
            constexpr std::array kPenOfEdge{Pen::Wall, Pen::Unseen, Pen::Water};
            drawing.line(kPenOfEdge.at(static_cast<std::size_t>(cavity_.edgeAt(place))), from, to);
        });
        return drawing;
    }

private:
    [[nodiscard]] Eigen::Array2i nodeAt(const Eigen::Vector2d& at) const {
        return ((at - wetness_.first) / wetness_.spacing).array().round().max(-1).min(1e9).cast<int>();
    }

    void take(double offset) {
        const WorldVector shift = sheet_.normal() * offset;
        for (Eigen::Index y = 0; y < offsets_.cols(); ++y) {
            for (Eigen::Index x = 0; x < offsets_.rows(); ++x) {
                const float wetness = cavity_.wetnessAt(sheet_.placeOf(wetness_.placeOf(x, y)) + shift);
                if (wetness > wetness_.values(x, y)) {
                    wetness_.values(x, y) = wetness;
                    offsets_(x, y) = offset;
                }
            }
        }
    }

    const Cavity& cavity_;
    Sheet sheet_;
    Raster wetness_;
    Eigen::ArrayXXd offsets_; ///< From the sheet to where each wetness was found.
};

Sheet levelSheet(double depth) {
    return {{0, 0, depth}, {0, 1, 0}, {1, 0, 0}};
}

Sheet uprightSheet(const WorldVector& through, Angle rightward) {
    return {{through.x(), through.y(), 0}, directionOf<WorldFrame>(rightward), {0, 0, -1}};
}

/// The track's places, at least `step` apart, so that its jitter adds no length.
std::vector<WorldVector> thinnedTrack(const Site& site, double step) {
    std::vector<WorldVector> places;
    for (const TimedPose& at : site.track) {
        if (places.empty() || (at.pose.position - places.back()).norm() >= step) {
            places.push_back(at.pose.position);
        }
    }
    return places;
}

Drawing drawSilhouette(const Cavity& cavity, const Site& site, const Sheet& sheet) {
    Drawing drawing = Slice(cavity, sheet, Slice::Kind::Silhouette).outline();
    const std::vector<WorldVector> track = thinnedTrack(site, cavity.spacing() / 2);
    for (std::size_t index = 1; index < track.size(); ++index) {
        drawing.line(Pen::Track, sheet.project(track[index - 1]).head<2>(), sheet.project(track[index]).head<2>());
    }
    drawing.chooseLetterHeight();
    for (const Place& place : site.places) {
        const Eigen::Vector2d at = sheet.project(place.position).head<2>();
        drawing.cross(Pen::Place, at);
        drawing.label(Pen::Place, at.array() + drawing.letterHeight / 2, place.name);
    }
    return drawing;
}

void addDepthMarks(Drawing& drawing) {
    const Eigen::AlignedBox2d body = drawing.bounds;
    const double step = roundStep(std::max(body.sizes().y() / 4, 4 * drawing.letterHeight));
    const double x = body.max().x() + drawing.letterHeight;
    for (auto mark = std::lround(std::ceil(-body.max().y() / step - 0.01)); mark <= std::lround(-body.min().y() / step);
         ++mark) {
        const double depth = static_cast<double>(mark) * step;
        drawing.line(Pen::Scale, {x, -depth}, {x + drawing.letterHeight, -depth});
        drawing.label(Pen::Scale, {x + 1.4 * drawing.letterHeight, -depth - drawing.letterHeight / 3},
                      fmt::format("{:g} m", depth));
    }
}

Angle longestAxisOf(const Drawing& plan) {
    const auto reachAlong = [&](int heading) {
        const Eigen::Vector2d axis(degrees(heading).sin(), degrees(heading).cos());
        Eigen::AlignedBox1d reach;
        for (const Drawing::Line& line : plan.lines) {
            reach.extend(axis.transpose() * line.from);
        }
        return reach.isEmpty() ? 0 : reach.volume();
    };
    return degrees(std::ranges::max({90, 0, 15, 30, 45, 60, 75, 105, 120, 135, 150, 165}, {}, reachAlong));
}

} // namespace

Drawing drawPlan(const Cavity& cavity, const Site& site) {
    Drawing drawing = drawSilhouette(cavity, site, levelSheet(0));
    drawing.finish("Plan, north up");
    return drawing;
}

Drawing drawProfile(const Cavity& cavity, const Site& site) {
    const Angle axis = longestAxisOf(drawSilhouette(cavity, {.grid = site.grid, .track = site.track}, levelSheet(0)));
    Drawing drawing = drawSilhouette(cavity, site, uprightSheet({}, axis));
    addDepthMarks(drawing);
    drawing.finish(fmt::format("Profile, with {:03.0f}° to the right", axis.compassDegrees()));
    return drawing;
}

Drawing drawUprightCut(const Cavity& cavity, const WorldVector& from, const WorldVector& to) {
    const Angle axis = radians(std::atan2(to.y() - from.y(), to.x() - from.x()));
    const Slice slice(cavity, uprightSheet(from, axis), Slice::Kind::Cut);
    Drawing drawing = slice.outline();
    drawing.chooseLetterHeight();
    addDepthMarks(drawing);
    drawing.finish(fmt::format("Cut with {:03.0f}° to the right: {:.1f} m²", axis.compassDegrees(), slice.area()));
    return drawing;
}

Drawing drawLevelCut(const Cavity& cavity, double depth) {
    const Slice slice(cavity, levelSheet(depth), Slice::Kind::Cut);
    Drawing drawing = slice.outline();
    drawing.chooseLetterHeight();
    drawing.finish(fmt::format("Cut at {:g} m deep, north up: {:.1f} m²", depth, slice.area()));
    return drawing;
}

std::vector<CrossSection> crossSectionsOf(const Cavity& cavity, const Site& site, int count) {
    const std::vector<WorldVector> track = thinnedTrack(site, 2 * cavity.spacing());
    std::vector<double> travel{0};
    for (std::size_t index = 1; index < track.size(); ++index) {
        travel.push_back(travel.back() + (track[index] - track[index - 1]).norm());
    }
    std::vector<CrossSection> sections;
    for (int station = 0; station < count && track.size() > 1; ++station) {
        const auto next = std::ranges::upper_bound(travel, (station + 0.5) / count * travel.back()) - travel.begin();
        if (!sections.empty() && sections.back().along == travel[next]) {
            continue;
        }
        const WorldVector ahead((track[next] - track[next - 1]).normalized());
        // In a shaft the section is level, and is drawn as a plan.
        const bool steep = std::abs(ahead.z()) > degrees(60).sin();
        const WorldVector right(Eigen::Vector3d(-ahead.y(), ahead.x(), 0).normalized());
        const Sheet sheet = steep ? Sheet{track[next], {0, 1, 0}, {1, 0, 0}}
                                  : Sheet{track[next], right, WorldVector(right.cross(ahead.plain()))};
        Slice slice(cavity, sheet, Slice::Kind::Cut);
        slice.keepOwnWater();
        sections.push_back({travel[next], track[next], slice.area(), slice.outline()});
    }
    return sections;
}

Drawing drawCrossSections(const std::vector<CrossSection>& sections) {
    constexpr std::size_t kColumns = 3;
    Eigen::Vector2d room(1, 1);
    for (const CrossSection& section : sections) {
        room = room.cwiseMax(Eigen::AlignedBox2d(section.outline.bounds).extend(Eigen::Vector2d(0, 0)).sizes());
    }
    Drawing drawing{.letterHeight = room.maxCoeff() / 14};
    room = room.cwiseMax(Eigen::Vector2d(14 * drawing.letterHeight, 0)).array() + 4 * drawing.letterHeight;
    drawing.bounds.extend(Eigen::Vector2d(0, 0));
    for (std::size_t index = 0; index < sections.size(); ++index) {
        const auto& [along, position, area, outline] = sections[index];
        const std::size_t row = index / kColumns;
        const Eigen::Vector2d corner = room.cwiseProduct(Eigen::Vector2d(index % kColumns, -static_cast<double>(row)));
        const Eigen::AlignedBox2d own = Eigen::AlignedBox2d(outline.bounds).extend(Eigen::Vector2d(0, 0));
        const Eigen::Vector2d shift =
            corner - own.corner(Eigen::AlignedBox2d::TopLeft) - Eigen::Vector2d(0, 2 * drawing.letterHeight);
        for (const Drawing::Line& line : outline.lines) {
            drawing.line(line.pen, line.from + shift, line.to + shift);
        }
        drawing.cross(Pen::Track, shift);
        drawing.label(Pen::Scale, corner - Eigen::Vector2d(0, drawing.letterHeight),
                      fmt::format("At {:.0f} m: {:.1f} m²", along, area));
    }
    drawing.finish(sections.empty() ? "There is no track to cut across"
                                    : "Cross-sections, by distance along the track");
    return drawing;
}

} // namespace cenote::survey
