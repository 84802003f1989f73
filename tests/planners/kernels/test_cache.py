import random

from numba.core.caching import IndexDataCacheFile

from duoplan.planners.kernels.compiler.cache import CheckedFiles
from duoplan.planners.kernels.walk.annealing import advance


def test_kernels_use_the_checked_cache():
    assert isinstance(advance.dispatcher._cache._cache_file, CheckedFiles)


def test_any_damage_is_a_miss_and_is_then_mended(tmp_path):
    rng, files = random.Random(0), CheckedFiles(IndexDataCacheFile(str(tmp_path), "kernel", 0))
    code = rng.randbytes(500)
    for _ in range(200):
        files.save("signature", code)
        assert files.load("signature") == code
        file = rng.choice(sorted(tmp_path.glob("*.nb?")))
        content = bytearray(file.read_bytes())
        if file.suffix == ".nbc" and rng.random() < 0.5:
            content[rng.randrange(100, 500)] ^= 1
        else:
            del content[rng.randrange(len(content)) :]
        file.write_bytes(content)
        assert files.load("signature") is None


def test_a_file_that_another_signature_took_is_a_miss(tmp_path):
    files = CheckedFiles(IndexDataCacheFile(str(tmp_path), "kernel", 0))
    files.save("one", b"1")
    files.save("two", b"2")
    (tmp_path / "kernel.2.nbc").replace(tmp_path / "kernel.1.nbc")
    assert files.load("one") is None
