#include "widgets/controls/icons.h"

#include <QFile>
#include <QIconEngine>
#include <QPainter>
#include <QSvgRenderer>

namespace cenote::widgets {
namespace {

class TintedIcon : public QIconEngine {
public:
    TintedIcon(QString name, Tone tone) : name_(std::move(name)), tone_(tone) {}

    void paint(QPainter* painter, const QRect& rect, QIcon::Mode mode, QIcon::State state) override {
        const Tone tone = state == QIcon::On && tone_ == Tone::Plain ? Tone::Accent : tone_;
        const int side = std::min(rect.width(), rect.height());
        QRectF square(0, 0, side, side);
        square.moveCenter(QRectF(rect).center());
        paintIcon(*painter, square, name_, mode == QIcon::Disabled ? theme().faint : theme().of(tone));
    }

    QPixmap pixmap(const QSize& size, QIcon::Mode mode, QIcon::State state) override {
        QPixmap picture(size);
        picture.fill(Qt::transparent);
        QPainter painter(&picture);
        paint(&painter, picture.rect(), mode, state);
        return picture;
    }

    [[nodiscard]] QIconEngine* clone() const override { return new TintedIcon(name_, tone_); }

private:
    QString name_;
    Tone tone_;
};

} // namespace

QIcon themedIcon(const QString& name, Tone tone) {
    return QIcon(new TintedIcon(name, tone));
}

void paintIcon(QPainter& painter, const QRectF& place, const QString& name, const QColor& colour) {
    static std::map<std::pair<QString, QRgb>, QSvgRenderer> drawings;
    const auto [drawing, isNew] = drawings.try_emplace({name, colour.rgb()});
    if (isNew) {
        QFile file(":/icons/" + name + ".svg");
        file.open(QFile::ReadOnly);
        drawing->second.load(file.readAll().replace("currentColor", colour.name().toLatin1()));
    }
    drawing->second.render(&painter, place);
}

IconSign::IconSign(QIcon icon, int side) : icon_(std::move(icon)) {
    setFixedSize(side, side);
}

void IconSign::setIcon(const QIcon& icon) {
    icon_ = icon;
    update();
}

void IconSign::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    icon_.paint(&painter, rect());
}

} // namespace cenote::widgets
