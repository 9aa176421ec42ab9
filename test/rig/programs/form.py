"""A form in GTK or Qt. Usage: form.py gtk|qt [MS]

From the top, 100 pixels each: a field, and the buttons "one", "two" and "send". Each button takes MS, and prints its
name. "send" prints the field too, and empties it. In GTK, "one" can also be dragged onto "two".
"""
import sys
import time

handler_ms = int((sys.argv[2:] or [0])[0])


def say(*words):
    print(*words, round(time.monotonic() * 1000), flush=True)


def handle(name, read, clear):
    time.sleep(handler_ms / 1000)
    say(*([name, read() or '-'] if name == 'send' else [name]))
    if name == 'send':
        clear()


def gtk():
    import gi

    gi.require_version('Gtk', '3.0')
    gi.require_version('Gdk', '3.0')
    from gi.repository import Gdk, Gtk

    window, box, field = Gtk.Window(title='Form'), Gtk.Box(orientation='vertical', homogeneous=True), Gtk.Entry()
    window.set_default_size(400, 400)
    box.add(field)
    buttons = [Gtk.Button(label=name) for name in ('one', 'two', 'send')]
    for button in buttons:
        button.connect('clicked', lambda it: handle(it.get_label(), field.get_text, lambda: field.set_text('')))
        box.add(button)
    files = [Gtk.TargetEntry.new('file', 0, 0)]
    buttons[0].drag_source_set(Gdk.ModifierType.BUTTON1_MASK, files, Gdk.DragAction.MOVE)
    buttons[1].drag_dest_set(Gtk.DestDefaults.ALL, files, Gdk.DragAction.MOVE)
    buttons[1].connect('drag-drop', lambda *_: say('dropped'))
    window.add(box)
    window.connect('map-event', lambda *_: say('ready'))
    window.connect('key-press-event', lambda _, event: event.keyval == Gdk.KEY_F2 and say('mark'))
    window.show_all()
    Gtk.main()


def qt():
    from PyQt5 import QtCore, QtWidgets

    app, window = QtWidgets.QApplication([]), QtWidgets.QWidget(windowTitle='Form')
    window.resize(400, 400)
    field = QtWidgets.QLineEdit(window)
    field.setGeometry(0, 0, 400, 100)
    for row, name in enumerate(('one', 'two', 'send'), 1):
        button = QtWidgets.QPushButton(name, window)
        button.setGeometry(0, 100 * row, 400, 100)
        button.clicked.connect(lambda _, name=name: handle(name, field.text, field.clear))
    QtWidgets.QShortcut('F2', window, lambda: say('mark'))
    window.show()
    QtCore.QTimer.singleShot(0, lambda: say('ready'))
    app.exec()


{'gtk': gtk, 'qt': qt}[sys.argv[1]]()
