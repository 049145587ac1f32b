#include "widgets/panels/start_page.h"

#include <QAction>
#include <QPainter>
#include <QPushButton>

#include "render/colour_scale.h"
#include "render/sketch.h"
#include "widgets/controls/icons.h"
#include "widgets/controls/parts.h"

namespace cenote::widgets {
namespace {

constexpr int kColumnWidth = 500;
constexpr int kRecentShown = 5;

QPushButton* buttonFor(QAction* action, const char* role) {
    auto* button = new QPushButton;
    setRole(*button, role);
    describe(*button, action->iconText(), action->statusTip());
    button->setCursor(Qt::PointingHandCursor);
    QObject::connect(button, &QPushButton::clicked, action, &QAction::trigger, Qt::QueuedConnection);
    return button;
}

QWidget* tileFor(QAction* action) {
    QPushButton* tile = buttonFor(action, "tile");
    QBoxLayout* row = rowOf({new IconSign(action->icon(), 28)}, 14);
    row->addLayout(columnOf({plainLabel(action->iconText(), "strong"), plainLabel(action->statusTip(), "help")}, 0), 1);
    row->setContentsMargins(14, 11, 14, 11);
    tile->setLayout(row);
    tile->setFixedHeight(62);
    if (!action->isVisible()) {
        tile->hide();
    }
    QObject::connect(action, &QAction::visibleChanged, tile, [=] { tile->setVisible(action->isVisible()); });
    return tile;
}

QWidget* chipFor(QAction* action) {
    QPushButton* chip = buttonFor(action, "tile");
    chip->setText(action->iconText());
    chip->setAccessibleName(action->text().remove('&').remove(u'…'));
    chip->setFixedHeight(44);
    return chip;
}

QWidget* linkFor(QAction* action) {
    QPushButton* link = buttonFor(action, "link");
    const auto fitted = [&](const QString& text, int width) {
        return link->fontMetrics().elidedText(text, Qt::ElideMiddle, width);
    };
    link->setLayout(rowOf(
        {plainLabel(fitted(action->iconText(), 170)), nullptr, plainLabel(fitted(action->statusTip(), 300), "help")}));
    link->layout()->setContentsMargins(8, 0, 8, 0);
    link->setFixedHeight(28);
    return link;
}

/// One depth contour of a sinkhole, from 0 at the rim to 1 at the bottom, about a unit circle.
QPolygonF sinkholeContour(double depth) {
    QPolygonF contour;
    for (int step = 0; step < 180; ++step) {
        const double turn = step * std::numbers::pi / 90;
        const double wobble = 0.09 * std::sin(2 * turn + 2.5 * depth) + 0.06 * std::sin(3 * turn + 1 - 3 * depth) +
                              0.025 * std::sin(7 * turn + 5 * depth);
        const double radius = (0.07 + 0.93 * std::pow(1 - depth, 1.5)) * (1 + wobble);
        contour.append({radius * std::cos(turn) - 0.14 * depth, radius * std::sin(turn) + 0.1 * depth});
    }
    return contour;
}

} // namespace

StartPage::StartPage(const QList<QAction*>& ways, const QList<QAction*>& simulations) : recent_(columnOf({}, 0)) {
    QBoxLayout* banner = rowOf({new IconSign(themedIcon("cenote"), 68)}, 16);
    banner->addLayout(columnOf({plainLabel(tr("Cenote"), "title"),
                                plainLabel(tr("A position and a 3D map from sonar, where there is no GPS"), "muted")},
                               0),
                      1);

    QBoxLayout* column = columnOf({nullptr}, 8);
    column->addLayout(banner);
    column->addSpacing(22);
    for (QAction* way : ways) {
        column->addWidget(tileFor(way));
    }
    column->addSpacing(14);
    column->addWidget(headingLabel(tr("Try a simulated dive")));
    QBoxLayout* scenarios = rowOf({});
    for (QAction* simulation : simulations) {
        scenarios->addWidget(chipFor(simulation));
    }
    column->addLayout(scenarios);
    column->addSpacing(14);
    column->addWidget(headingLabel(tr("Recent")));
    column->addLayout(recent_);
    column->addStretch(1);
    auto* holder = new QWidget;
    holder->setLayout(column);
    holder->setFixedWidth(kColumnWidth);
    QBoxLayout* page = rowOf({nullptr, holder});
    page->addStretch(7);
    setLayout(page);
}

void StartPage::setRecent(const QList<QAction*>& recent) {
    while (const std::unique_ptr<QLayoutItem> item{recent_->takeAt(0)}) {
        delete item->widget();
    }
    for (QAction* action : recent.mid(0, kRecentShown)) {
        recent_->addWidget(linkFor(action));
    }
    if (recent.isEmpty()) {
        recent_->addWidget(
            plainLabel(tr("Nothing yet. You can also drop a dive, a log or a map on this window."), "muted"));
    }
}

void StartPage::paintEvent(QPaintEvent* /*event*/) {
    constexpr int kContours = 26;
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    const double left = kColumnWidth + (width() - kColumnWidth) / 8.0;
    const double radius = 0.52 * (width() - left);
    const QTransform place = QTransform::fromTranslate(left + 1.22 * radius, height() / 2.0).scale(radius, radius);
    for (int contour = 0; contour < kContours; ++contour) {
        const double depth = contour / (kContours - 1.0);
        const QColor colour = render::scaleFor(render::Colouring::Depth).at(0.2 + 0.8 * depth);
        painter.setPen(QPen(render::faded(colour, 0.25 + 0.7 * depth), contour % 5 == 0 ? 1.8 : 1));
        painter.setBrush(render::faded(colour, 0.035));
        painter.drawPolygon(place.map(sinkholeContour(depth)));
    }
}

} // namespace cenote::widgets
