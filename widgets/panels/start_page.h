#pragma once

#include <QBoxLayout>
#include <QWidget>

namespace cenote::widgets {

/// What the console offers with nothing open.
class StartPage : public QWidget {
    Q_OBJECT

public:
    /// Each of `ways` becomes a large button, with its icon text and status tip, and each simulation a small one.
    StartPage(const QList<QAction*>& ways, const QList<QAction*>& simulations);

    /// Each action's status tip is where the files are.
    void setRecent(const QList<QAction*>& recent);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    QBoxLayout* recent_;
};

} // namespace cenote::widgets
