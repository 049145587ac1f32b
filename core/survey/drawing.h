#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include <Eigen/Geometry>

namespace cenote::survey {

/// A flat drawing in metres, with x to the right and y up.
struct Drawing {
    enum class Pen { Wall, Unseen, Water, Track, Place, Scale };

    /// In the order of Pen.
    struct PenStyle {
        const char* name;
        std::uint32_t rgb;
        double millimetres;
    };
    static constexpr std::array<PenStyle, 6> kPens{{{"WALL", 0x10181f, 0.45},
                                                    {"UNSEEN", 0x9aa7b1, 0.2},
                                                    {"WATER", 0x1b63c4, 0.25},
                                                    {"TRACK", 0xe05a00, 0.25},
                                                    {"PLACES", 0xa01cb8, 0.35},
                                                    {"SCALE", 0x4d6373, 0.25}}};

    struct Line {
        Pen pen;
        Eigen::Vector2d from;
        Eigen::Vector2d to;
    };

    struct Label {
        Pen pen;
        Eigen::Vector2d start; ///< Of its baseline.
        std::string text;
    };

    void line(Pen pen, const Eigen::Vector2d& from, const Eigen::Vector2d& to);
    void label(Pen pen, const Eigen::Vector2d& start, std::string text);
    void cross(Pen pen, const Eigen::Vector2d& at);

    /// Suits the letters to the lines so far. Call it before adding labels.
    void chooseLetterHeight();

    /// Puts the title above, and a scale bar and a key below.
    void finish(std::string heading);

    std::string title;
    std::vector<Line> lines;
    std::vector<Label> labels;
    Eigen::AlignedBox2d bounds; ///< Round the lines, and about round the labels.
    double letterHeight = 1;
};

/// Values on a square lattice. Element (0, 0) is at `first`, and rows run along x.
struct Raster {
    [[nodiscard]] Eigen::Vector2d placeOf(Eigen::Index x, Eigen::Index y) const {
        return first + spacing * Eigen::Vector2d(x, y);
    }

    /// Gives each piece of the line at `level`, by marching squares. Squares that touch a NaN have none.
    void trace(float level, const std::function<void(const Eigen::Vector2d&, const Eigen::Vector2d&)>& piece) const;

    Eigen::Vector2d first = Eigen::Vector2d::Zero();
    double spacing = 1;
    Eigen::ArrayXXf values;
};

} // namespace cenote::survey
