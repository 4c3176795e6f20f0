from window_fixtures import qapp, user

__all__ = ["qapp", "user"]
