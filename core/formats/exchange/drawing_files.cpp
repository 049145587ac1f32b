#include <fmt/format.h>

#include "core/formats/exchange/writers.h"
#include "core/foundation/round_step.h"

namespace cenote::formats {
namespace {

using survey::Drawing;

constexpr double kWidestPaperMetres = 0.4;

const Drawing::PenStyle& styleOf(Drawing::Pen pen) {
    return Drawing::kPens.at(static_cast<std::size_t>(pen));
}

/// On one line, in ASCII, and with none of the sequences that CAD programs take for commands.
std::string dxfText(std::string_view utf8) {
    std::string text;
    for (std::size_t index = 0; index < utf8.size();) {
        const auto lead = static_cast<std::uint8_t>(utf8[index++]);
        const int leadingOnes = std::countl_one(lead);
        std::uint32_t code = lead & (0x7FU >> leadingOnes);
        for (int more = 1; more < leadingOnes && index < utf8.size(); ++more) {
            code = code << 6U | (static_cast<std::uint8_t>(utf8[index++]) & 0x3FU);
        }
        if (code > '~' || code == '\\' || code == '%' || code == '^') {
            text += fmt::format("\\U+{:04X}", code > 0xFFFF ? 0xFFFD : code);
        } else {
            text += code < ' ' ? ' ' : static_cast<char>(code);
        }
    }
    return text;
}

} // namespace

/// In millimetres on paper, at a round scale that is stated at its foot.
std::string writeSvg(const survey::Site& site, const ExportOptions& options) {
    const Drawing drawing = drawingOf(site, options);
    const double wanted = drawing.bounds.sizes().maxCoeff() / kWidestPaperMetres;
    const double scale = roundStep(2.5 * wanted);
    const double millimetres = 1000 / scale;
    const auto onPaper = [&](const Eigen::Vector2d& at) -> Eigen::Vector2d {
        return Eigen::Vector2d(at.x() - drawing.bounds.min().x(), drawing.bounds.max().y() - at.y()) * millimetres;
    };
    const double letter = drawing.letterHeight * millimetres;
    const Eigen::Vector2d size = drawing.bounds.sizes() * millimetres + Eigen::Vector2d(0, letter);
    std::string text = fmt::format(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{0:.2f}mm\" "
        "height=\"{1:.2f}mm\" viewBox=\"0 0 {0:.2f} {1:.2f}\" font-family=\"sans-serif\" font-size=\"{2:.2f}\">\n"
        "<title>{3}</title>\n<rect width=\"{0:.2f}\" height=\"{1:.2f}\" fill=\"white\"/>\n"
        "<text x=\"{2:.2f}\" y=\"{4:.2f}\">Scale 1:{5:g}</text>\n",
        size.x(), size.y(), letter, xmlText(drawing.title), size.y() - letter / 2, scale);
    for (const Drawing::PenStyle& style : Drawing::kPens) {
        std::string path;
        for (const Drawing::Line& line : drawing.lines) {
            if (&styleOf(line.pen) == &style) {
                const auto [from, to] = std::pair(onPaper(line.from), onPaper(line.to));
                path += fmt::format("M{:.2f} {:.2f}L{:.2f} {:.2f}\n", from.x(), from.y(), to.x(), to.y());
            }
        }
        if (!path.empty()) {
            text += fmt::format(
                "<path id=\"{}\" stroke=\"#{:06x}\" stroke-width=\"{}\" stroke-linecap=\"round\" d=\"{}\"/>\n",
                style.name, style.rgb, style.millimetres, path);
        }
    }
    for (const auto& [pen, start, words] : drawing.labels) {
        text += fmt::format("<text x=\"{:.2f}\" y=\"{:.2f}\" fill=\"#{:06x}\">{}</text>\n", onPaper(start).x(),
                            onPaper(start).y(), styleOf(pen).rgb, xmlText(words));
    }
    return text + "</svg>\n";
}

/// Release 12, which every CAD program reads, in metres, with a layer for each pen.
std::string writeDxf(const survey::Site& site, const ExportOptions& options) {
    const Drawing drawing = drawingOf(site, options);
    std::string text = "0\nSECTION\n2\nHEADER\n9\n$ACADVER\n1\nAC1009\n0\nENDSEC\n0\nSECTION\n2\nENTITIES\n";
    for (const auto& [pen, from, to] : drawing.lines) {
        text += fmt::format("0\nLINE\n8\n{}\n10\n{:.4f}\n20\n{:.4f}\n11\n{:.4f}\n21\n{:.4f}\n", styleOf(pen).name,
                            from.x(), from.y(), to.x(), to.y());
    }
    for (const auto& [pen, start, words] : drawing.labels) {
        text += fmt::format("0\nTEXT\n8\n{}\n10\n{:.4f}\n20\n{:.4f}\n40\n{:.4f}\n1\n{}\n", styleOf(pen).name, start.x(),
                            start.y(), 0.7 * drawing.letterHeight, dxfText(words));
    }
    return text + "0\nENDSEC\n0\nEOF\n";
}

} // namespace cenote::formats
