#pragma once

#include <QImage>

#include "core/survey/drawing.h"
#include "widgets/controls/units.h"

namespace cenote::widgets {

/// What goes into a dive's report. All text is shown as it is.
struct Report {
    struct Table {
        QString heading;
        QList<std::pair<QString, QString>> rows;
    };

    QString title;
    Table summary;
    QList<QImage> pictures;
    QList<QPointF> depths; ///< Seconds from the start, and metres.
    std::vector<survey::Drawing> drawings;
    QList<Table> tables;
    Units units;
};

/// The bytes of an A4 PDF.
QByteArray reportPdf(const Report& report);

} // namespace cenote::widgets
