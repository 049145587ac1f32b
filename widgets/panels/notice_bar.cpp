#include "widgets/panels/notice_bar.h"

#include "widgets/controls/icons.h"
#include "widgets/controls/parts.h"

namespace cenote::widgets {
namespace {

constexpr int kNoticeWidth = 640;
constexpr int kNewsMs = 5000;
constexpr int kQuickWorkMs = 200;

} // namespace

NoticeBar::NoticeBar()
    : sign_(new IconSign({}, 22)), text_(wrappedLabel()), progress_(new QProgressBar), button_(new QPushButton) {
    setRole(*this, "notice");
    setAccessibleName(tr("Notice"));
    text_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    text_->setFixedWidth(kNoticeWidth - 150);
    progress_->setTextVisible(false);
    progress_->setAccessibleName(tr("Progress"));
    QBoxLayout* row = rowOf({sign_, button_}, 12);
    row->insertLayout(1, columnOf({text_, progress_}));
    row->setContentsMargins(12, 10, 10, 10);
    setLayout(row);

    toggle_.setSingleShot(true);
    connect(&toggle_, &QTimer::timeout, this, [this] { setVisible(showing_ == Showing::Work); });
    connect(button_, &QPushButton::clicked, this, [this] {
        hide();
        if (showing_ == Showing::Work) {
            emit cancelled();
        }
    });
    hide();
}

void NoticeBar::showProblem(const QString& text) {
    present(Showing::Problem, text);
    toggle_.stop();
}

void NoticeBar::showNews(const QString& text) {
    present(Showing::News, text);
    toggle_.start(kNewsMs);
}

void NoticeBar::beginWork(const QString& title) {
    present(Showing::Work, title);
    progress_->setRange(0, 0);
    toggle_.start(kQuickWorkMs);
}

void NoticeBar::setProgress(double share) {
    progress_->setRange(0, 100);
    progress_->setValue(qRound(100 * share));
}

void NoticeBar::endWork() {
    if (showing_ == Showing::Work) {
        toggle_.stop();
        hide();
    }
}

void NoticeBar::present(Showing showing, const QString& text) {
    showing_ = showing;
    const bool working = showing == Showing::Work;
    const QIcon icon = showing == Showing::Problem ? themedIcon("caution", Tone::Caution)
                                                   : themedIcon(working ? "clock" : "note", Tone::Accent);
    sign_->setIcon(icon);
    text_->setText(text);
    text_->setFixedHeight(
        text_->fontMetrics().boundingRect(QRect(0, 0, text_->width(), 0), Qt::TextWordWrap, text).height() + 2);
    progress_->setVisible(working);
    button_->setText(working ? tr("Cancel") : tr("Dismiss"));
    button_->setAccessibleName(button_->text());
    setVisible(!working);
}

} // namespace cenote::widgets
