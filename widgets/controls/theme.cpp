#include "widgets/controls/theme.h"

#include <QApplication>
#include <QFile>
#include <QPalette>

namespace cenote::widgets {
namespace {

const Theme kDark{.window = QRgb{0x0b1219},
                  .panel = QRgb{0x131d27},
                  .raised = QRgb{0x1d2b38},
                  .well = QRgb{0x0c141c},
                  .border = QRgb{0x293a4a},
                  .text = QRgb{0xe6eef4},
                  .muted = QRgb{0x93a8b9},
                  .faint = QRgb{0x566a7a},
                  .accent = QRgb{0x45cfc4},
                  .fill = QRgb{0x0f7f88},
                  .selection = QRgb{0x17444d},
                  .good = QRgb{0x54d68e},
                  .caution = QRgb{0xffbb3d},
                  .danger = QRgb{0xff6464}};

const Theme kDaylight{.window = QRgb{0xd9e0e6},
                      .panel = QRgb{0xffffff},
                      .raised = QRgb{0xedf1f4},
                      .well = QRgb{0xf6f8fa},
                      .border = QRgb{0xb9c5cf},
                      .text = QRgb{0x081118},
                      .muted = QRgb{0x3d4f5e},
                      .faint = QRgb{0x8595a2},
                      .accent = QRgb{0x006c75},
                      .fill = QRgb{0x006c75},
                      .selection = QRgb{0xc5e8ea},
                      .good = QRgb{0x08743a},
                      .caution = QRgb{0x9a5400},
                      .danger = QRgb{0xc4161c}};

const Theme* inForce = &kDark;

QPalette paletteOf(const Theme& colours) {
    QPalette palette(colours.raised, colours.window);
    for (const auto role : {QPalette::WindowText, QPalette::Text, QPalette::ButtonText, QPalette::HighlightedText}) {
        palette.setColor(role, colours.text);
        palette.setColor(QPalette::Disabled, role, colours.faint);
    }
    palette.setColor(QPalette::Base, colours.panel);
    palette.setColor(QPalette::Highlight, colours.selection);
    palette.setColor(QPalette::PlaceholderText, colours.faint);
    return palette;
}

QString styleSheetOf(const Theme& colours) {
    QFile file(":/theme.qss");
    file.open(QFile::ReadOnly);
    QString sheet = QString::fromUtf8(file.readAll());
    const std::initializer_list<std::pair<const char*, QColor>> names{
        {"@window", colours.window}, {"@panel", colours.panel},         {"@raised", colours.raised},
        {"@well", colours.well},     {"@border", colours.border},       {"@text", colours.text},
        {"@muted", colours.muted},   {"@faint", colours.faint},         {"@accent", colours.accent},
        {"@fill", colours.fill},     {"@selection", colours.selection}, {"@danger", colours.danger}};
    for (const auto& [name, colour] : names) {
        sheet.replace(name, colour.name());
    }
    return sheet;
}

} // namespace

QColor Theme::of(Tone tone) const {
    return std::array{text, muted, accent, good, caution, danger, QColor(Qt::white)}.at(static_cast<std::size_t>(tone));
}

const Theme& theme() {
    return *inForce;
}

void applyTheme(bool daylight) {
    const Theme* chosen = daylight ? &kDaylight : &kDark;
    if (qApp->styleSheet().isEmpty()) {
        QApplication::setStyle("Fusion");
        QApplication::setFont(fontOf(13));
    } else if (chosen == inForce) {
        return;
    }
    inForce = chosen;
    QApplication::setPalette(paletteOf(*chosen));
    qApp->setStyleSheet(styleSheetOf(*chosen));
}

QFont fontOf(int pixels, QFont::Weight weight) {
    QFont font("Inter");
    font.setPixelSize(pixels);
    font.setWeight(weight);
    font.setStyleStrategy(QFont::NoSubpixelAntialias);
    return font;
}

} // namespace cenote::widgets
