#pragma once

#include <QIcon>
#include <QWidget>

#include "widgets/controls/theme.h"

namespace cenote::widgets {

/// One of resources/icons, sharp at any size, in the colours of whichever theme is in force when it is drawn.
QIcon themedIcon(const QString& name, Tone tone = Tone::Plain);

void paintIcon(QPainter& painter, const QRectF& place, const QString& name, const QColor& colour);

/// Shows an icon. Unlike a label's picture, it follows the theme and the screen's density.
class IconSign : public QWidget {
public:
    IconSign(QIcon icon, int side);
    void setIcon(const QIcon& icon);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    QIcon icon_;
};

} // namespace cenote::widgets
