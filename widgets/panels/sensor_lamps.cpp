#include "widgets/panels/sensor_lamps.h"

#include "render/sketch.h"
#include "widgets/controls/icons.h"
#include "widgets/controls/lettering.h"
#include "widgets/controls/parts.h"

namespace cenote::widgets {
namespace {

using navigation::Health;

constexpr int kLampWidth = 74;
constexpr int kLampHeight = 25;

} // namespace

QString SensorLamps::nameOf(navigation::Sensor sensor) {
    return QStringList{tr("IMU"),   tr("DVL"), tr("INS"),    tr("Odom."), tr("Depth"),
                       tr("Sonar"), tr("Fix"), tr("Target"), tr("LBL")}
        .at(static_cast<int>(sensor));
}

SensorLamps::SensorLamps() {
    setAccessibleName(tr("Sensors"));
    setFixedSize(2 * kLampWidth, 2 * kLampHeight);
}

void SensorLamps::present(const Healths& healths) {
    if (std::exchange(healths_, healths) == healths) {
        return;
    }
    const QStringList states{{}, tr("%1: working"), tr("%1: reporting, but degraded"), tr("%1: silent")};
    QStringList lines;
    for (std::size_t index = 0; index < healths.size(); ++index) {
        if (healths[index] != Health::Absent) {
            lines.append(
                states.at(static_cast<int>(healths[index])).arg(nameOf(static_cast<navigation::Sensor>(index))));
        }
    }
    describe(*this, accessibleName(), lines.join('\n'));
    setFixedWidth(kLampWidth * std::max(2, static_cast<int>(lines.size() + 1) / 2));
    update();
}

void SensorLamps::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    int lamp = 0;
    for (std::size_t index = 0; index < healths_.size(); ++index) {
        const Health health = healths_[index];
        if (health == Health::Absent) {
            continue;
        }
        const bool alive = health == Health::Alive;
        const bool stale = health == Health::Stale;
        const QColor trouble = stale ? theme().danger : theme().caution;
        const QRectF place = QRect(lamp / 2 * kLampWidth, lamp % 2 * kLampHeight + 1, kLampWidth - 3, kLampHeight - 3);
        ++lamp;
        painter.setPen(Qt::NoPen);
        painter.setBrush(alive ? render::faded(theme().good, 0.12) : trouble);
        painter.drawRoundedRect(place, 5, 5);
        const char* troubleIcon = stale ? "fault" : "caution";
        paintIcon(painter, {place.topLeft() + QPointF(4, 3), QSizeF(16, 16)}, alive ? "good" : troubleIcon,
                  alive ? theme().good : theme().panel);
        setInk(painter, alive ? theme().text : theme().panel, 13, QFont::DemiBold);
        painter.drawText(place.adjusted(24, 0, 0, 0), Qt::AlignVCenter, nameOf(static_cast<navigation::Sensor>(index)));
    }
}

} // namespace cenote::widgets
