#pragma once

#include <QLabel>
#include <QProgressBar>
#include <QPushButton>
#include <QTimer>

#include "widgets/controls/icons.h"

namespace cenote::widgets {

/// One plain message, or the progress of long work. It never blocks the window.
class NoticeBar : public QWidget {
    Q_OBJECT

public:
    NoticeBar();

    /// Stays until dismissed or replaced.
    void showProblem(const QString& text);

    /// Goes by itself.
    void showNews(const QString& text);

    /// Appears only if the work lasts.
    void beginWork(const QString& title);
    void setProgress(double share);
    void endWork();

    [[nodiscard]] QString text() const { return isHidden() ? QString() : text_->text(); }

signals:
    void cancelled();

private:
    enum class Showing { Problem, News, Work };

    void present(Showing showing, const QString& text);

    Showing showing_ = Showing::News;
    IconSign* sign_;
    QLabel* text_;
    QProgressBar* progress_;
    QPushButton* button_;
    QTimer toggle_;
};

} // namespace cenote::widgets
