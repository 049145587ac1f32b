#include "widgets/controls/dock.h"

#include "widgets/controls/parts.h"

namespace cenote::widgets {

Dock::Dock(const QString& key, const QString& title, QWidget* panel, QWidget* tools) : QDockWidget(title) {
    setObjectName(key);
    setRole(*panel, "panel");
    setWidget(panel);

    QToolButton* detach = iconButton("float", tr("Float or dock %1").arg(title));
    QToolButton* dismiss = iconButton("close", tr("Close %1").arg(title));
    connect(detach, &QToolButton::clicked, this, [this] { setFloating(!isFloating()); });
    connect(dismiss, &QToolButton::clicked, this, &Dock::close);

    auto* bar = new QWidget;
    setRole(*bar, "panel");
    QBoxLayout* row = rowOf({headingLabel(title), nullptr, detach, dismiss}, 0);
    if (tools != nullptr) {
        row->insertWidget(2, tools);
        row->insertSpacing(3, 6);
    }
    row->setContentsMargins(12, 3, 5, 2);
    bar->setLayout(row);
    setTitleBarWidget(bar);
}

} // namespace cenote::widgets
