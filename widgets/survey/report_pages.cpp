#include "widgets/survey/report_pages.h"

#include <QBuffer>
#include <QCoreApplication>
#include <QPdfWriter>

#include "core/foundation/round_step.h"
#include "widgets/controls/lettering.h"
#include "widgets/survey/drawing_view.h"

namespace cenote::widgets {
namespace {

constexpr QRgb kReportInk = 0x10181f;
constexpr QRgb kReportMuted = 0x4d6373;
constexpr QRgb kReportRule = 0xd5dce1;

/// Lays things down the pages, one after another.
class Pages {
    Q_DECLARE_TR_FUNCTIONS(Pages)

public:
    Pages(QPdfWriter& writer, QString title) : writer_(writer), painter_(&writer), title_(std::move(title)) {
        sign();
        heading(title_, 24);
    }

    void heading(const QString& text, int pixels = 15, double roomAfter = 40) {
        setInk(painter_, kReportInk, pixels, QFont::DemiBold);
        reserve(2.4 * pixels + roomAfter);
        const QRectF place = take(2.4 * pixels);
        painter_.drawText(place, Qt::AlignVCenter,
                          painter_.fontMetrics().elidedText(text, Qt::ElideMiddle, writer_.width()));
    }

    void table(const Report::Table& table) {
        constexpr double kNameWidth = 150;
        constexpr int kWrapped = Qt::TextWordWrap | Qt::TextWrapAnywhere;
        heading(table.heading);
        for (const auto& [name, value] : table.rows) {
            setInk(painter_, kReportInk, 11);
            const auto heightOf = [&](const QString& text, double width) {
                return painter_.boundingRect(QRectF(0, 0, width, bottom()), kWrapped, text).height();
            };
            const QRectF row =
                take(std::max(heightOf(name, kNameWidth - 10), heightOf(value, writer_.width() - kNameWidth)) + 6);
            painter_.drawText(row.adjusted(kNameWidth, 3, 0, 0), kWrapped, value);
            painter_.setPen(kReportMuted);
            painter_.drawText(QRectF(0, row.top() + 3, kNameWidth - 10, row.height()), kWrapped, name);
            painter_.setPen(QPen(QColor(kReportRule), 0.5));
            painter_.drawLine(row.bottomLeft(), row.bottomRight());
        }
        next_ += 12;
    }

    void picture(const QImage& image) {
        painter_.drawImage(take(1.0 * writer_.width() * image.height() / image.width()), image);
        next_ += 10;
    }

    void drawing(const survey::Drawing& drawing, double shareOfPage) {
        const Eigen::Vector2d size = drawing.bounds.sizes();
        const QRectF place = take(std::min(writer_.width() * size.y() / size.x(), shareOfPage * bottom()));
        paintDrawing(painter_, place, drawing);
    }

    void depthPlot(const QList<QPointF>& depths, Units units) {
        constexpr double kHeight = 170;
        heading(tr("Depth"), 15, kHeight);
        const QRectF plot = take(kHeight).adjusted(48, 6, -16, -22);
        const auto [least, most] = std::ranges::minmax(depths, {}, &QPointF::y);
        const double step =
            roundStep(std::max((most.y() - std::min(least.y(), 0.0)) / units.scale(), 1.0) / 3) * units.scale();
        const double top = std::floor(std::min(least.y(), 0.0) / step);
        const double steps = std::max(std::ceil(most.y() / step) - top, 1.0);
        const double seconds = std::max(depths.back().x(), 1.0);
        const auto pixelOf = [&](QPointF at) {
            return plot.topLeft() +
                   QPointF(at.x() / seconds * plot.width(), (at.y() / step - top) / steps * plot.height());
        };
        for (int mark = 0; mark <= steps; ++mark) {
            const QPointF left = pixelOf({0, (top + mark) * step});
            painter_.setPen(QPen(QColor(kReportRule), 0.5));
            painter_.drawLine(left, left + QPointF(plot.width(), 0));
            setInk(painter_, kReportMuted, 10);
            paintText(painter_, left - QPointF(6, 0), Qt::AlignRight | Qt::AlignVCenter,
                      units.roundText((top + mark) * step));
        }
        const double interval = 60 * roundStep(std::max(seconds / 60 / 4, 0.1));
        for (int mark = 0; mark * interval <= seconds; ++mark) {
            paintText(painter_, {pixelOf({mark * interval, 0}).x(), plot.bottom() + 4}, Qt::AlignHCenter | Qt::AlignTop,
                      clockText(mark * interval));
        }
        QPolygonF line;
        std::ranges::transform(depths, std::back_inserter(line), pixelOf);
        painter_.setPen(QPen(QColor(0x0e7f86), 1.2));
        painter_.drawPolyline(line);
    }

private:
    [[nodiscard]] double bottom() const { return writer_.height() - 24; }

    void reserve(double height) {
        if (next_ > 0 && next_ + height > bottom()) {
            writer_.newPage();
            next_ = 0;
            sign();
        }
    }

    QRectF take(double height) {
        reserve(height);
        next_ += height;
        return {0, next_ - height, static_cast<double>(writer_.width()), height};
    }

    void sign() {
        painter_.save();
        setInk(painter_, kReportMuted, 9);
        const QString name = painter_.fontMetrics().elidedText(title_, Qt::ElideMiddle, writer_.width() / 2);
        painter_.drawText(QRectF(0, 0, writer_.width(), writer_.height()), Qt::AlignBottom | Qt::AlignRight,
                          tr("%1 · Cenote %2 · page %3").arg(name, CENOTE_VERSION, QString::number(++page_)));
        painter_.restore();
    }

    QPdfWriter& writer_;
    QPainter painter_;
    QString title_;
    double next_ = 0;
    int page_ = 0;
};

void layOut(Pages&& pages, const Report& report) {
    pages.table(report.summary);
    for (const QImage& picture : report.pictures) {
        pages.picture(picture);
    }
    if (report.depths.size() > 1) {
        pages.depthPlot(report.depths, report.units);
    }
    for (const survey::Drawing& drawing : report.drawings) {
        pages.drawing(drawing, &drawing == &report.drawings.back() ? 0.8 : 0.499);
    }
    for (const Report::Table& table : report.tables) {
        pages.table(table);
    }
}

} // namespace

QByteArray reportPdf(const Report& report) {
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    QPdfWriter writer(&buffer);
    writer.setTitle(report.title);
    writer.setCreator("Cenote " CENOTE_VERSION);
    writer.setResolution(96);
    writer.setPageLayout({QPageSize(QPageSize::A4), QPageLayout::Portrait, {18, 14, 18, 12}, QPageLayout::Millimeter});
    layOut({writer, report.title}, report);
    return buffer.data();
}

} // namespace cenote::widgets
