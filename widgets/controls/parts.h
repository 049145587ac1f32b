#pragma once

#include <QBoxLayout>
#include <QLabel>
#include <QScrollArea>
#include <QToolButton>

/// Qt's own widgets, set up as the console uses them. A role is a look that resources/theme.qss defines.
namespace cenote::widgets {

void setRole(QWidget& widget, const char* role);

void keepRoomWhenHidden(QWidget& widget);

/// Gives a control the name that screen readers speak, and a tooltip.
void describe(QWidget& widget, const QString& name, const QString& help);

/// A tooltip that shows `text` as it is, whatever markup it holds.
QString plainToolTip(const QString& text);

/// Shows its text as it is, whatever markup it holds.
QLabel* plainLabel(const QString& text = {}, const char* role = "");
QLabel* wrappedLabel(const QString& text = {}, const char* role = "");
QLabel* headingLabel(const QString& text);

QToolButton* iconButton(QAction* action);
QToolButton* iconButton(const QString& icon, const QString& name);
QToolButton* textButton(QAction* action);

/// Scrolls up and down only.
QScrollArea* scrolling(QWidget* content);

/// A scrolling page of a dialog.
QWidget* formPage(std::initializer_list<QWidget*> widgets);

/// Lays widgets out in a line. A null widget stands for a stretch.
QBoxLayout* rowOf(std::initializer_list<QWidget*> widgets, int spacing = 6);
QBoxLayout* columnOf(std::initializer_list<QWidget*> widgets, int spacing = 6);

} // namespace cenote::widgets
