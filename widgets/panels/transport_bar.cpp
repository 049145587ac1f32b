#include "widgets/panels/transport_bar.h"

#include "widgets/controls/lettering.h"
#include "widgets/controls/parts.h"
#include "widgets/controls/units.h"

namespace cenote::widgets {
namespace {

constexpr std::array kSpeeds{
    0.1, 0.25, 0.5, 1.0, 2.0, 4.0, 8.0, 16.0, 32.0, 64.0, std::numeric_limits<double>::infinity()};

class FigureLabel : public QLabel {
protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter painter(this);
        painter.setPen(theme().text);
        paintFigures(painter, {0, (height() + fontMetrics().capHeight()) / 2.0}, text());
    }
};

} // namespace

TransportBar::TransportBar(const Actions& actions)
    : speed_(new QComboBox), timeline_(new Timeline), clock_(new FigureLabel) {
    setRole(*this, "panel");
    describe(*speed_, tr("Speed of replay"), tr("How many seconds of the dive are played in one second"));
    for (const double speed : kSpeeds) {
        speed_->addItem(std::isinf(speed) ? tr("Max") : shortText(speed) + "×");
    }
    speed_->setMaxVisibleItems(speed_->count());
    connect(speed_, &QComboBox::activated, this, [this] { shiftSpeed(0); });
    clock_->setAccessibleName(tr("Dive time"));
    clock_->setFont(fontOf(14, QFont::Medium));

    QBoxLayout* row = rowOf({}, 3);
    const auto addButtons = [&](const QList<QAction*>& group) {
        for (QAction* action : group) {
            row->addWidget(iconButton(action));
        }
    };
    addButtons(actions.beforePlay);
    QToolButton* play = iconButton(actions.play);
    setRole(*play, "primary");
    play->setFixedSize(34, 34);
    row->addWidget(play);
    addButtons(actions.afterPlay);
    row->addSpacing(6);
    row->addLayout(rowOf({speed_, timeline_, clock_}, 10), 1);
    addButtons(actions.atEnd);
    row->setContentsMargins(8, 2, 8, 2);
    setLayout(row);
}

void TransportBar::present(const Timeline::Times& times, double speed) {
    timeline_->present(times);
    if (const auto place = static_cast<int>(std::ranges::lower_bound(kSpeeds, speed) - kSpeeds.begin());
        place != speed_->currentIndex()) {
        speed_->setCurrentIndex(place);
    }
    const QString duration = clockText(times.duration);
    clock_->setText(clockText(times.now) + " / " + duration);
    clock_->setFixedWidth(qRound(figuresWidth(clock_->font(), duration + " / " + duration)) + 10);
}

void TransportBar::shiftSpeed(int places) {
    speed_->setCurrentIndex(std::clamp(speed_->currentIndex() + places, 0, speed_->count() - 1));
    emit speedChosen(kSpeeds.at(speed_->currentIndex()));
}

} // namespace cenote::widgets
