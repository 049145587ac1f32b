#include "core/survey/drawing.h"

#include <utility>

#include <fmt/format.h>

#include "core/foundation/round_step.h"

namespace cenote::survey {
namespace {

constexpr double kLetterWidth = 0.6; ///< As a share of its height, on average.

} // namespace

void Drawing::line(Pen pen, const Eigen::Vector2d& from, const Eigen::Vector2d& to) {
    lines.push_back({pen, from, to});
    bounds.extend(from).extend(to);
}

void Drawing::label(Pen pen, const Eigen::Vector2d& start, std::string text) {
    const Eigen::Vector2d size(kLetterWidth * static_cast<double>(text.size()), 1);
    bounds.extend(start).extend(start + letterHeight * size);
    labels.push_back({pen, start, std::move(text)});
}

void Drawing::cross(Pen pen, const Eigen::Vector2d& at) {
    for (const Eigen::Vector2d& arm : {Eigen::Vector2d(letterHeight / 2, 0), Eigen::Vector2d(0, letterHeight / 2)}) {
        line(pen, at - arm, at + arm);
    }
}

void Drawing::chooseLetterHeight() {
    if (bounds.isEmpty()) {
        bounds.extend(Eigen::Vector2d::Zero());
    }
    letterHeight = std::max(bounds.sizes().maxCoeff(), 1.0) / 50;
}

void Drawing::finish(std::string heading) {
    const Eigen::AlignedBox2d body = bounds;
    const Eigen::Vector2d up(0, letterHeight);
    const Eigen::Vector2d start = body.min() - 3 * up;
    const double length = roundStep(14 * letterHeight);
    const Eigen::Vector2d end = start + Eigen::Vector2d(length, 0);
    line(Pen::Scale, start, end);
    line(Pen::Scale, start, start + up / 2);
    line(Pen::Scale, end, end + up / 2);
    label(Pen::Scale, end + up.reverse() / 2, fmt::format("{:g} m", length));

    Eigen::Vector2d key = start - 2 * up;
    for (const auto& [pen, meaning] :
         {std::pair(Pen::Wall, "wall"), std::pair(Pen::Unseen, "no wall seen"), std::pair(Pen::Track, "track")}) {
        if (std::ranges::count(lines, pen, &Line::pen) > 0) {
            line(pen, key + up / 3, key + up / 3 + 2 * up.reverse());
            label(Pen::Scale, key + 2.5 * up.reverse(), meaning);
            key.x() += (4 + kLetterWidth * static_cast<double>(labels.back().text.size())) * letterHeight;
        }
    }
    label(Pen::Wall, body.corner(Eigen::AlignedBox2d::TopLeft) + 1.5 * up, heading);
    title = std::move(heading);
    bounds.extend(bounds.min() - up - up.reverse()).extend(bounds.max() + up + up.reverse());
}

void Raster::trace(float level,
                   const std::function<void(const Eigen::Vector2d&, const Eigen::Vector2d&)>& piece) const {
    constexpr std::array kRound{0, 0, 1, 1, 0, 0};
    for (Eigen::Index y = 0; y + 1 < values.cols(); ++y) {
        for (Eigen::Index x = 0; x + 1 < values.rows(); ++x) {
            if (values.block<2, 2>(x, y).hasNaN()) {
                continue;
            }
            std::optional<Eigen::Vector2d> entry;
            for (std::size_t side = 0; side < 4; ++side) {
                const auto [fromX, fromY] = std::pair(x + kRound.at(side + 1), y + kRound.at(side));
                const auto [toX, toY] = std::pair(x + kRound.at(side + 2), y + kRound.at(side + 1));
                const double here = values(fromX, fromY) - level;
                const double there = values(toX, toY) - level;
                if ((here > 0) == (there > 0)) {
                    continue;
                }
                const Eigen::Vector2d from = placeOf(fromX, fromY);
                const Eigen::Vector2d cut = from + (placeOf(toX, toY) - from) * here / (here - there);
                if (entry) {
                    piece(*std::exchange(entry, std::nullopt), cut);
                } else {
                    entry = cut;
                }
            }
        }
    }
}

} // namespace cenote::survey
